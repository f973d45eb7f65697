import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { minify_sync as terser } from 'terser';
import ts from 'typescript-6';
import { examplesOf } from '../support/examples.js';
import { compile, compileAlone, COMPILERS, OBSCURING, STRICT } from './compile.js';
import { blockOf, here, node, nodeAt, root, run, tsc, work, write } from './support.js';

describe('the shared cases, compiled by', () => {
  for (const name of Object.keys(COMPILERS)) {
    it(name, async () => {
      const { path, cases } = compile(name);
      expect((await import(pathToFileURL(path))).passed).to.have.length(cases);
    });
  }
});

describe('cumulative gives one result, compiled by', () => {
  for (const name of Object.keys({ ...COMPILERS, ...OBSCURING })) {
    it(name, async () => {
      const path = compileAlone(name, 'cumulative');
      if (name.startsWith('istanbul')) expect(readFileSync(path, 'utf8')).to.include('__coverage__');
      const { result } = await import(pathToFileURL(path));
      expect(result).to.eql([['log', 'connect', 'gather'], { a: 1, b: 2 }, ['log', 'render'], ['hooks', 'sizes']]);
    });
  }
});

describe("the manual's recipes for member decorators", () => {
  it("give a column's design:type under legacy decorators", () => {
    const { program } = examplesOf(readFileSync(join(root, 'docs/members.md'), 'utf8')).at(-1);
    const files = [write(join(work, 'design/main.ts'), `${program}\nconsole.log(User.columns().email?.type);`)];
    const compilerOptions = {
      ...STRICT,
      skipLibCheck: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    };
    tsc(6, ['-p', write(join(work, 'design/tsconfig.json'), JSON.stringify({ compilerOptions, files }))]);
    expect(node([join(work, 'design/main.js')])).to.equal('String\n');
  });
});

describe("a member decorator's member.get", () => {
  it('finds a member that terser has renamed', async () => {
    const source = `
      import { dslAccessor, dslMemberDecorator } from 'dsl-accessor';
      class Model {}
      dslAccessor.list(Model, 'readers');
      const reader = dslMemberDecorator(Model, 'readers', (member) => member.get);
      class User extends Model { @reader() _greeting = 'hello'; }
      export const result = User.readers()[0](new User());`;
    const compiled = ts.transpile(source, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 });
    const { code } = terser(compiled, { module: true, mangle: { properties: { regex: /^_greeting$/ } } });
    expect(code).not.to.include('._greeting');
    expect((await import(pathToFileURL(write(join(work, 'mangled.js'), code)))).result).to.equal('hello');
  });
});

describe('the decorator-free forms run', () => {
  const source = readFileSync(join(here, 'cases/plain.ts'), 'utf8').replace('./check.js', './check.ts');
  const main = "import './plain.ts'; import { passed } from './check.ts'; console.log(passed.length);";

  it("under Node 24's type stripping", () => {
    cpSync(join(here, 'cases/check.ts'), join(work, 'stripped/check.ts'));
    write(join(work, 'stripped/plain.ts'), source);
    expect(run(nodeAt(24), [write(join(work, 'stripped/main.js'), main)])).to.equal('3\n');
  });

  it('as plain JavaScript', () => {
    const program = write(
      join(work, 'plain.js'),
      `${blockOf('recipes', 'A base class of your own')} new SendMail(); console.log(SendMail.hooks);`,
    );
    expect(node([program])).to.equal("[ 'log', 'connect' ]\n");
  });
});

describe('a decorated field that is typed as its value', () => {
  const source = `
    import { dsl } from 'dsl-accessor';
    export class Model { @dsl static bare: boolean; @dsl({ default: false }) static softDelete: boolean; }
    export class Misspelt { @dsl({ defualt: 1 }) static size: () => number; }`;
  for (const version of [5, 6, 7]) {
    it(`is an error that gives the spelling, as is a misspelt option, under TypeScript ${version}`, () => {
      const files = [write(join(work, 'lying/model.ts'), source)];
      for (const experimentalDecorators of [false, true]) {
        const compilerOptions = { ...STRICT, noEmit: true, skipLibCheck: true, experimentalDecorators };
        const config = write(join(work, 'lying/tsconfig.json'), JSON.stringify({ compilerOptions, files }));
        expect(() => tsc(version, ['-p', config])).to.throw(
          /(model\.ts\(3,[^]*write Dsl<boolean> or static accessor[^]*){2}Did you mean to write 'default'/,
        );
      }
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

      const include = JSON.parse(readFileSync(join(folder, 'types/tsconfig.experimental.json'))).include.map(
        (file) => `types/${file}`,
      );
      write(config, JSON.stringify({ compilerOptions: { ...compilerOptions, experimentalDecorators: true }, include }));
      expect(tsc(version, ['-p', config])).to.equal('');
    });
  }
});
