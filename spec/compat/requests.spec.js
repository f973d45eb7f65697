import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { faultsIn } from '../isolation/check.js';
import { runnerFor } from '../isolation/requests.js';
import { ROWS } from '../isolation/table.js';
import { checkRequests, requests, shapes } from '../support/requests.js';
import { hasReleases, work, write } from './support.js';

async function libraryOf(name) {
  return Object.assign({}, ...(await Promise.all(['', '/scope', '/config'].map((entry) => import(name + entry)))));
}

/** The kinds of failure that random programs meet, apart from those whose steps include `omitted`. */
async function failuresOn(name, omitted) {
  const library = await libraryOf(name);
  const path = write(join(work, 'requests/app.json'), '{ "app": { "url": "/api" } }');
  const failures = new Set();
  for (const [shape, programs] of fc.sample(fc.tuple(shapes, requests), { seed: 1, numRuns: 60 })) {
    const kept = programs.map((steps) => steps.filter(({ action }) => action !== omitted));
    await checkRequests(library, path, shape, kept).catch(({ message }) => failures.add(message.split(':')[0]));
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

(hasReleases() ? describe : describe.skip)('the table of combinations (skipped without the git history)', () => {
  it("finds 1.1.0's leaks through an instance's copy and through decorated items", async () => {
    const run = runnerFor(await libraryOf('dsl-accessor-1.1.0'), (name, text) =>
      write(join(work, 'table', name), text),
    );
    const rows = ROWS.filter(
      ({ instance, inherit, copy, source }) =>
        instance === 'copy' && inherit && copy === 'data' && !/static member/.test(source),
    );
    const { crossing } = await faultsIn(rows, run);
    expect(crossing.map(({ source }) => source)).to.include.members([
      'a default that looks up',
      'an override that looks up',
      'a decorated member',
      'an addition beside a decorated member',
    ]);
  });
});
