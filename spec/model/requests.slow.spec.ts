import fc from 'fast-check';
import { loadConfigSync } from '../../lib/config/index.js';
import * as main from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { withFiles } from '../support/config.js';
import { checkRequests, requests, shapes } from '../support/requests.js';

describe('fifty requests at once', () => {
  const file = withFiles();

  it('each see what they see alone, across instances, overrides, groups, failed writes and refreshes', async () => {
    const path = file('app.json', '{ "app": { "url": "/api" } }');
    await fc.assert(
      fc.asyncProperty(shapes, requests, (...program) =>
        checkRequests({ ...main, withDsl, loadConfigSync }, path, ...program),
      ),
      {
        seed: Number(process.env.MODEL_SEED ?? 1),
        numRuns: Number(process.env.SCOPE_RUNS ?? 300) / 2,
        endOnFailure: true,
      },
    );
  }).timeout(0);
});
