import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { loadConfigSync } from '../../lib/config/index.js';
import * as main from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { withFiles } from '../support/config.js';
import { family, thrownBy } from '../support/helpers.js';
import { faultsIn } from './check.js';
import { runnerFor } from './requests.js';
import { ruleFor, RULES } from './shared.js';
import { CROSSED, DIMENSIONS, MEMBER_OPTIONS, NOT_CROSSED, ROWS, SOURCES } from './table.js';

describe('in every combination, each request sees what it sees alone', () => {
  const file = withFiles();

  for (const source of Object.keys(SOURCES)) {
    it(`with ${source}`, async () => {
      const run = runnerFor({ ...main, withDsl, loadConfigSync }, file);
      const rows = ROWS.filter((row) => row.source === source);
      const { crossing, needlesslyExcused } = await faultsIn(rows, run);
      expect(rows).not.to.be.empty;
      expect(crossing.slice(0, 3)).to.eql([]);
      expect(needlesslyExcused.slice(0, 3)).to.eql([]);
    });
  }

  it('unless a rule of the manual says that they share', () => {
    expect([...new Set(ROWS.map(ruleFor))]).to.have.members([...RULES, undefined]);
    for (const { page, says } of RULES)
      expect(readFileSync(`docs/${page}`, 'utf8').replace(/\s+/g, ' '), page).to.include(says);
  });

  it('and the table names every kind and every option', async () => {
    const modules = await Promise.all(readdirSync('lib/kinds').map((name) => import(`../../lib/kinds/${name}`)));
    const kinds: any[] = modules.flatMap(Object.values).filter((each) => each.merge && each.options);
    // A group is one of the readers.
    expect(kinds.map(({ name }) => name)).to.have.members([...DIMENSIONS.kind, 'nested']);
    expect([...new Set(kinds.flatMap(({ options }) => options))]).to.have.members([...CROSSED, ...NOT_CROSSED]);

    // The error for an unknown option names the known ones.
    const { Base } = family({}, 'things', main.dslAccessor.map);
    const { message } = thrownBy(() => main.dslMemberDecorator(Base, 'things', () => 1, { zzzzzzzzzz: 1 }));
    expect(message.split('Use one of ')[1].match(/\w+/g)).to.have.members(MEMBER_OPTIONS);
  });
});
