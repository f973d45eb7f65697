import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { checkRequests, requests, shapes } from '../support/requests.js';
import { hasReleases, work, write } from './support.js';

/** The kinds of failure that random programs meet, apart from those whose steps include `omitted`. */
async function failuresOn(name, omitted) {
  const entries = await Promise.all(['', '/scope', '/config'].map((entry) => import(name + entry)));
  const path = write(join(work, 'requests/app.json'), '{ "app": { "url": "/api" } }');
  const failures = new Set();
  for (const [shape, programs] of fc.sample(fc.tuple(shapes, requests), { seed: 1, numRuns: 60 })) {
    const kept = programs.map((steps) => steps.filter(({ action }) => action !== omitted));
    await checkRequests(Object.assign({}, ...entries), path, shape, kept).catch(({ message }) =>
      failures.add(message.split(':')[0]),
    );
  }
  return [...failures];
}

(hasReleases() ? describe : describe.skip)('random concurrent requests (skipped without the git history)', () => {
  it("find 1.0.0's leaks through a refresh and through an instance's copy", async () => {
    expect(await failuresOn('dsl-accessor-1.0.0')).to.include('the loaded value');
    expect(await failuresOn('dsl-accessor-1.0.0', 'refresh')).to.include('outside the requests');
  });

  it('find none in this build', async () => {
    expect(await failuresOn('dsl-accessor')).to.eql([]);
  });
});
