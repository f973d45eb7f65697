import { execFile } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual, promisify } from 'node:util';
import { expect } from 'chai';
import { STRICT } from './compile.js';
import { correctedSince, CORRECTIONS } from './releases/corrections.js';
import { programsOf, recentProgramsOf } from './releases/programs.js';
import { RESTORATIONS } from './releases/restorations.js';
import { EARLIER, STAYING } from './releases/settled.js';
import { hasReleases, here, installed, tsc, work, write } from './support.js';

const SEED = Number(process.env.MODEL_SEED ?? 1);
const RUNS = Number(process.env.RELEASE_RUNS ?? 30_000);

async function resultsOn(name, input) {
  const output = join(work, 'releases', name);
  await promisify(execFile)(process.execPath, ['releases/run.js', name, input, output], { cwd: here });
  return JSON.parse(readFileSync(output, 'utf8'));
}

const RELEASES = ['0.2.0', '0.3.0', '0.4.0'];
const LAST = '1.1.0';

/** The name of the rule that a result breaks, if it does. The first rule that applies tells what stands. */
function brokenBy(result, { program, released }) {
  // The programs that compare writers' shapes, getters and mixins are written for 0.3.0 and later.
  const isOld = ['config', 'scope'].includes(program.about);
  const rule = [...CORRECTIONS, ...(isOld ? EARLIER : STAYING)].find(({ applies }) => applies(program, released));
  if (!CORRECTIONS.includes(rule) && released['0.4.0'] !== null && result !== released['0.4.0']) {
    return rule?.name ?? 'as released';
  }
  if (!rule) {
    const given = RELEASES.slice(isOld ? 0 : 1).map((release) => released[release]);
    return given.every((each) => each === null || each === result) ? undefined : 'as released';
  }
  const { name, stands } = rule;
  const expected = typeof stands === 'function' ? stands(released, program) : (released[stands] ?? null);
  return result === expected ? undefined : name;
}

/** The name of the rule by which an outcome should have been another, if it should. */
function departureOf(outcome, { program, outcomes: { '1.0.0': before, [LAST]: last } }) {
  const rule = RESTORATIONS.find(({ applies }) => applies(program, before, last));
  const expected = rule?.only ? { ...outcome, [rule.only]: before[rule.only] } : rule ? before : last;
  return isDeepStrictEqual(outcome, expected) ? undefined : (rule?.name ?? 'as released');
}

(hasReleases() ? describe : describe.skip)('the releases (skipped without the git history)', () => {
  describe('under random programs', () => {
    let cases, recentCases;
    /** Returns each program with its outcome on each of these releases, and on this build as `now`. */
    async function outcomesOf(drawn, releases) {
      // Most programs come up several times.
      const programs = [...new Set(drawn.map((each) => JSON.stringify(each)))].map(JSON.parse);
      const input = write(join(work, 'releases/programs.json'), JSON.stringify(programs));
      const names = ['dsl-accessor', ...releases.map((release) => `dsl-accessor-${release}`)];
      const [now, ...earlier] = await Promise.all(names.map((name) => resultsOn(name, input)));
      return programs.map((program, n) => {
        const each = (part) => Object.fromEntries(releases.map((release, index) => [release, part(earlier[index][n])]));
        return { program, outcomes: each((outcome) => outcome), released: each(({ value }) => value), now: now[n] };
      });
    }
    before(async () => {
      cases = await outcomesOf(programsOf(SEED, RUNS), [...RELEASES, '1.0.0', LAST]);
      recentCases = [...cases, ...(await outcomesOf(recentProgramsOf(SEED, RUNS / 5), ['1.0.0', LAST]))];
    });
    const brokenIn = (release) => [...new Set(cases.map((each) => brokenBy(each.released[release], each)))];
    const namesOf = (rules) => rules.map(({ name }) => name);

    it('1.0.0 gives what the earlier ones gave, but for its corrections', () => {
      const broken = cases.filter((each) => brokenBy(each.released['1.0.0'], each));
      expect(broken.slice(0, 10).map((each) => JSON.stringify(each))).to.eql([]);
    });

    it('1.1.0 gives what 1.0.0 gave, but for the corrections', () => {
      const broken = cases.filter(
        ({ program, released }) => released[LAST] !== (correctedSince(program, released['1.0.0']) ?? released['1.0.0']),
      );
      expect(broken.slice(0, 10).map((each) => JSON.stringify(each))).to.eql([]);
    });

    it('this build has the results, the last callback arguments and the errors of 1.1.0, but for the restorations', () => {
      const broken = recentCases.filter((each) => departureOf(each.now, each));
      expect(broken.slice(0, 10).map((each) => JSON.stringify(each))).to.eql([]);
      expect(cases.filter(({ now }) => now.value !== null).length).to.be.above(cases.length / 3);
    });

    it('1.1.0, judged in the same way, lacks each restoration', () => {
      const lacking = new Set(recentCases.flatMap((each) => departureOf(each.outcomes[LAST], each) ?? []));
      expect([...lacking]).to.have.members(namesOf(RESTORATIONS));
    });

    for (const release of ['0.2.0', '0.3.0']) {
      it(`${release}, judged in the same way, breaks each correction by which the other stands`, () => {
        expect(brokenIn(release)).to.include.members(namesOf(EARLIER.filter(({ stands }) => stands !== release)));
      });
    }

    it('0.3.0 differs from 0.4.0 in each way that stays', () => {
      expect(brokenIn('0.3.0')).to.include.members(namesOf(STAYING));
    });

    it('0.4.0 breaks each correction of 1.0.0, and no other rule', () => {
      expect(brokenIn('0.4.0').filter(Boolean)).to.have.members(namesOf(CORRECTIONS));
    });
  });

  describe('have type tests that compile', () => {
    let config;
    before(() => {
      const folder = join(work, 'released-types');
      for (const release of ['0.1.0', ...RELEASES, '1.0.0', LAST]) {
        for (const path of ['types', 'support/words.ts']) {
          cpSync(installed(`dsl-accessor-${release}/spec/${path}`), join(folder, release, path), { recursive: true });
        }
      }
      // The one refusal that has become a feature.
      const scope = join(folder, '0.3.0/types/scope.ts');
      write(scope, readFileSync(scope, 'utf8').replace(/.*a subclass may have narrowed.*\n/, ''));
      const compilerOptions = { ...STRICT, skipLibCheck: true, declaration: true, rootDir: '.', outDir: 'out' };
      config = write(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['*/types'] }));
    });
    for (const version of [5, 6, 7])
      it(`under TypeScript ${version}`, () => expect(tsc(version, ['-p', config])).to.equal(''));
  });
});
