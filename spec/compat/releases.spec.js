import { execFile } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { STRICT } from './compile.js';
import { correctedSince, CORRECTIONS } from './releases/corrections.js';
import { programsOf } from './releases/programs.js';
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
const LAST = '1.0.0';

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

(hasReleases() ? describe : describe.skip)('the releases (skipped without the git history)', () => {
  describe('under random programs', () => {
    let cases;
    before(async () => {
      // Most programs come up several times.
      const programs = [...new Set(programsOf(SEED, RUNS).map((each) => JSON.stringify(each)))].map(JSON.parse);
      const input = write(join(work, 'releases/programs.json'), JSON.stringify(programs));
      const names = ['dsl-accessor', ...[...RELEASES, LAST].map((release) => `dsl-accessor-${release}`)];
      const [now, ...earlier] = await Promise.all(names.map((name) => resultsOn(name, input)));
      cases = programs.map((program, n) => ({
        program,
        released: Object.fromEntries([...RELEASES, LAST].map((release, index) => [release, earlier[index][n]])),
        now: now[n],
      }));
    });
    const brokenIn = (release) => [...new Set(cases.map((each) => brokenBy(each.released[release], each)))];
    const namesOf = (rules) => rules.map(({ name }) => name);

    it('1.0.0 gives what the earlier ones gave, but for its corrections', () => {
      const broken = cases.filter((each) => brokenBy(each.released[LAST], each));
      expect(broken.slice(0, 10).map((each) => JSON.stringify(each))).to.eql([]);
    });

    it('this build gives what 1.0.0 gave, but for the corrections', () => {
      const broken = cases.filter(
        ({ now, program, released }) => now !== (correctedSince(program, released[LAST]) ?? released[LAST]),
      );
      expect(broken.slice(0, 10).map((each) => JSON.stringify(each))).to.eql([]);
      expect(cases.filter(({ now }) => now !== null).length).to.be.above(cases.length / 3);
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
      for (const release of ['0.1.0', ...RELEASES, LAST]) {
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
