import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { dslAccessor } from 'dsl-accessor';
import sinon from 'sinon';
import { createApp } from './apps.js';
import { STRICT } from './compile.js';
import { installed, node, root, tsc } from './support.js';

describe('test doubles', () => {
  it('Jest loads the package as CommonJS and spies on an accessor, restores in a hook and refreshes a config', () => {
    const config = JSON.stringify({ roots: ['doubles'], testMatch: ['**/*.test.cjs'], transform: {} });
    const report = JSON.parse(node([installed('jest/bin/jest.js'), '--json', '--config', config]));
    expect(report).to.include({ success: true, numPassedTests: 5 });
  });

  it('Jest loads data files and modules as CommonJS with no flag, through both loaders', () => {
    const config = JSON.stringify({ roots: ['doubles'], testMatch: ['**/yaml.cjs'], transform: {} });
    const report = JSON.parse(node([installed('jest/bin/jest.js'), '--json', '--config', config]));
    expect(report).to.include({ success: true, numPassedTests: 4 });
  });

  it('Jest does to a property what the manual says', () => {
    const config = JSON.stringify({ roots: ['doubles'], testMatch: ['**/automock.cjs'], transform: {} });
    const report = JSON.parse(node([installed('jest/bin/jest.js'), '--json', '--config', config]));
    expect(report).to.include({ success: true, numPassedTests: 1 });
  });

  it('have types that take each spelling which the page on upgrading advises', () => {
    const page = readFileSync(join(root, 'docs/upgrading.md'), 'utf8');
    const rows = page.split('| In place of')[1].split('\n\n')[0].split('\n').slice(2);
    const [spied, stub, implementation, bound, spread] = rows.map((row) => /`([^`]+)` *\|$/.exec(row)[1]);
    const source = `
      import { dsl, type Dsl, type DslEntry, type DslMap } from 'dsl-accessor';
      import sinon, { type SinonStub } from 'sinon';
      class M { @dsl static table: Dsl<string>; @dsl.map static columns: DslMap<string>; declare static column: DslEntry<string>; }
      export const spied: ${spied} = jest.spyOn(M, 'table');
      export const stub: ${stub} = sinon.stub(M, 'table');
      jest.spyOn(M, 'column').${implementation};
      export const bound: () => string | undefined = ${bound};
      export const spread = (...args: Parameters<typeof M.column>) => ${spread};`;
    const compilerOptions = { ...STRICT, noEmit: true, skipLibCheck: true, types: ['jest'] };
    const app = createApp('spellings', { 'main.ts': source, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
    expect(tsc(7, ['-p', '.'], app)).to.equal('');
  });

  it('Vitest imports it, spies on an accessor and restores in a hook', () => {
    const report = JSON.parse(node([installed('vitest/vitest.mjs'), 'run', '--reporter=json', 'doubles/vitest']));
    expect(report).to.include({ success: true, numPassedTests: 4 });
  });

  it('Sinon stubs and restores an accessor, on its class and on a subclass', () => {
    class Model {}
    class User extends Model {}
    dslAccessor(Model, 'key', 'id');
    User.key('code');
    for (const klass of [Model, User]) {
      const stub = sinon.stub(klass, 'key').returns('stub');
      expect(User.key()).to.equal('stub');
      stub.restore();
      expect([Model.key(), User.key()]).to.eql(['id', 'code']);
    }
  });
});
