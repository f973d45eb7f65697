import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from 'chai';
import ts from 'typescript';
import { bundleOf } from '../bench/size.js';
import { node } from './support/run.js';

const EXPORTS = {
  '': 'DslBase DslDefinitionError DslError DslUsageError DslValidationError defineDsl dsl dslAccessor dslAdopt dslAssign dslEdit dslExplain dslForget dslInfo dslLayer dslMemberDecorator dslMethods dslProperties dslReset dslSeal dslSnapshot dslValues dslWatch',
  '/scope': 'withDsl',
  '/tree': 'defineTree find findDeferred',
  '/config': 'DslConfigError loadConfig loadConfigSync',
  '/missing': 'expose withMissing',
  '/fn':
    'I K S bound compose curry disjunction eachDo filterDo flip its later mapDo pipe rejectDo revapply send toFn trampoline transaction unbound withArgs',
};
const require = createRequire(import.meta.url);

describe('the built package', () => {
  it('has these entry points and no others', () => {
    const paths = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports);
    expect(paths).to.eql([...Object.keys(EXPORTS).map((entry) => `.${entry}`), './package.json']);
  });

  for (const [entry, names] of Object.entries(EXPORTS)) {
    it(`dsl-accessor${entry} exports its names and no others, the same by import and by require`, async () => {
      const imported = await import(`dsl-accessor${entry}`);
      expect(Object.keys(imported).join(' ')).to.equal(names);
      expect(
        Object.keys(require(`../dist/cjs${entry}/index.js`))
          .sort()
          .join(' '),
      ).to.equal(names);
      for (const name of names.split(' ')) expect(require(`dsl-accessor${entry}`)[name]).to.equal(imported[name]);
    });
  }

  it('documents every export, and every value with an example', () => {
    const files = Object.keys(EXPORTS).map((entry) => `dist/esm${entry}/index.d.ts`);
    const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
    const checker = program.getTypeChecker();
    for (const file of files) {
      for (const alias of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))) {
        const symbol = checker.getAliasedSymbol(alias);
        const text = ts.displayPartsToString(symbol.getDocumentationComment(checker));
        const hasExample = text.includes('```') || symbol.getJsDocTags().some(({ name }) => name === 'example');
        expect(text, alias.name).not.to.equal('');
        if (symbol.flags & ts.SymbolFlags.Value) expect(hasExample, alias.name).to.equal(true);
      }
    }
  });

  it("keeps no interface to itself, as users' declarations could neither name it nor spell it out", () => {
    for (const entry of Object.keys(EXPORTS)) {
      const [types, ...exported] = readFileSync(`dist/esm${entry}/index.d.ts`, 'utf8').split('\nexport ');
      const interfaces = [...types.matchAll(/^interface (\w+)/gm)].map(([, name]) => name);
      expect(exported.join().match(/\w+/g)).to.include.members(interfaces);
    }
  });

  it('has no optional entry and nothing of Node behind its main entry', () => {
    // Bundling for a browser throws for a module of Node. A shared chunk may have any name, so its map tells its sources.
    const chunks = bundleOf('*').inputs.filter((file) => file.startsWith('dist/'));
    const sources = chunks.flatMap((file) => JSON.parse(readFileSync(`${file}.map`, 'utf8')).sources);
    const folders = new Set(sources.map((source) => /lib\/(\w+)\//.exec(source)?.[1] ?? 'the root'));
    expect([...folders]).to.have.members(['manage', 'declare', 'kinds', 'core', 'support', 'the root']);
  });

  it('has nothing of member decorators in an app that imports only dsl', () => {
    const isBundled = (what) => bundleOf(what).code.includes('Symbol.metadata');
    expect([isBundled('{ dsl }'), isBundled('{ dslMemberDecorator }')]).to.eql([false, true]);
  });

  it('does not grow past 23 KB in an app that imports only dsl', () => {
    expect(bundleOf('{ dsl }').gzipped).to.be.at.most(23 * 1024);
  });

  it('loads where code from strings is forbidden, and patches no built-in', () => {
    const script = `
      const builtins = [Object, Function, Array, String, Symbol, Promise, Map, Set];
      const shape = () => builtins.flatMap((each) => [each, each.prototype ?? {}].map((part) => Reflect.ownKeys(part).length));
      const before = shape();
      for (const entry of ${JSON.stringify(Object.keys(EXPORTS))}) await import('dsl-accessor' + entry);
      console.log(String(shape()) === String(before));`;
    expect(node('--disallow-code-generation-from-strings', '--input-type=module', '-e', script)).to.equal('true\n');
  });
});
