import { expect } from 'chai';
import { nodeAt, run } from './support.js';

describe("1,000 interleaved POST requests of 20 tenants never hold another's tenant or user", () => {
  for (const version of [20, 22, 24]) {
    for (const framework of ['express', 'fastify']) {
      it(`in ${framework} on Node ${version}`, () => {
        for (const opener of ['scope', 'request']) {
          const result = JSON.parse(run(nodeAt(version), ['cases/server.js', framework, opener]));
          expect(result).to.eql({ right: 1000, wrong: [], interleaved: true });
        }
      });
    }
  }
});
