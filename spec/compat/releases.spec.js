import { execFile } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { STRICT } from './compile.js';
import { CORRECTIONS } from './releases/corrections.js';
import { programsOf } from './releases/programs.js';
import { hasReleases, here, installed, tsc, work, write } from './support.js';

const SEED = Number(process.env.MODEL_SEED ?? 1);
const RUNS = Number(process.env.RELEASE_RUNS ?? 30_000);

async function resultsOn(name, input) {
  const output = join(work, 'releases', name);
  await promisify(execFile)(process.execPath, ['releases/run.js', name, input, output], { cwd: here });
  return JSON.parse(readFileSync(output, 'utf8'));
}

/** The name of the rule that a result breaks, if it does. */
function brokenBy(result, { program, released }) {
  const given = Object.values(released).filter((each) => each !== null);
  const correction = CORRECTIONS.find(({ applies }) => applies(program, released));
  if (!correction) return given.every((each) => each === result) ? undefined : 'as released';
  const { name, stands } = correction;
  const expected = typeof stands === 'function' ? stands(released) : stands === 'an error' ? null : released[stands];
  return result === expected ? undefined : name;
}

(hasReleases() ? describe : describe.skip)('the releases (skipped without the git history)', () => {
  describe('under random programs', () => {
    let cases;
    before(async () => {
      const programs = programsOf(SEED, RUNS);
      const input = write(join(work, 'releases/programs.json'), JSON.stringify(programs));
      const names = ['dsl-accessor-0.2.0', 'dsl-accessor-0.3.0', 'dsl-accessor'];
      const [two, three, now] = await Promise.all(names.map((name) => resultsOn(name, input)));
      cases = programs.map((program, n) => ({
        program,
        released: { '0.2.0': two[n], '0.3.0': three[n] },
        now: now[n],
      }));
    });

    it('this build gives what they gave, but for the corrections', () => {
      const broken = cases.filter((each) => brokenBy(each.now, each));
      expect(broken.slice(0, 10).map((each) => `${brokenBy(each.now, each)}: ${JSON.stringify(each)}`)).to.eql([]);
      expect(cases.filter(({ now }) => now !== null).length).to.be.above(RUNS / 3);
    });

    for (const release of ['0.2.0', '0.3.0']) {
      it(`${release}, judged in the same way, breaks each correction by which the other stands`, () => {
        const broken = new Set(cases.map((each) => brokenBy(each.released[release], each)));
        const mended = CORRECTIONS.filter(({ stands }) => stands !== release);
        expect([...broken]).to.include.members(mended.map(({ name }) => name));
      });
    }
  });

  for (const release of ['0.1.0', '0.2.0', '0.3.0']) {
    it(`the type tests of ${release} compile`, () => {
      const folder = join(work, `types-of-${release}`);
      for (const path of ['types', 'support/words.ts']) {
        cpSync(installed(`dsl-accessor-${release}/spec/${path}`), join(folder, path), { recursive: true });
      }
      // The one refusal that has become a feature.
      const scope = join(folder, 'types/scope.ts');
      if (release === '0.3.0')
        write(scope, readFileSync(scope, 'utf8').replace(/.*a subclass may have narrowed.*\n/, ''));
      const compilerOptions = { ...STRICT, skipLibCheck: true, declaration: true, rootDir: '.', outDir: 'out' };
      const config = write(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['types'] }));
      for (const version of [5, 6, 7]) expect(tsc(version, ['-p', config])).to.equal('');
    });
  }
});
