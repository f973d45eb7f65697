import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { ALL_CASES, compile, COMPILERS, FIELD_CASES, STRICT } from './compile.js';
import { root, tsc, work, write } from './support.js';

describe('the shared cases, compiled by', () => {
  for (const name of Object.keys(COMPILERS)) {
    it(name, async () => {
      const { passed } = await import(pathToFileURL(compile(name)));
      expect(passed).to.have.length(name.includes('experimental') ? FIELD_CASES : ALL_CASES);
    });
  }
});

describe('the type tests, with declarations emitted, under', () => {
  for (const version of [5, 6, 7]) {
    it(`TypeScript ${version}`, () => {
      const folder = join(work, `types-${version}`);
      for (const path of ['types', 'support/words.ts'])
        cpSync(join(root, 'spec', path), join(folder, path), { recursive: true });
      const compilerOptions = { ...STRICT, skipLibCheck: true, declaration: true, rootDir: '.', outDir: 'out' };
      const config = write(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['types'] }));
      expect(tsc(version, ['-p', config])).to.equal('');
    });
  }
});
