// What an editor shows, as TypeScript's language service gives it.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';

const FILE = resolve('spec/hovered.ts');
const ENTRIES = ['', 'scope/', 'tree/', 'config/', 'missing/', 'fn/'].map((entry) => `dist/esm/${entry}index.d.ts`);

function serviceFor(source, options = {}) {
  const read = (path) => (path === FILE ? source : ts.sys.readFile(path));
  return ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      strict: true,
      types: [],
      ...options,
    }),
    getScriptFileNames: () => [FILE, ...ENTRIES.map((path) => resolve(path))],
    getScriptVersion: () => '1',
    getScriptSnapshot: (path) => read(path) && ts.ScriptSnapshot.fromString(read(path)),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  } as any);
}

describe('a hover', () => {
  const source = `
    import { dsl, type Dsl, type DslAdd, type DslEntry, type DslList, type DslMap, type DslNested } from 'dsl-accessor';
    class Model {
      /** About primaryKey. */ @dsl({ default: 'id' }) static primaryKey: Dsl<string>;
      /** About hooks. */ @dsl.list static hooks: DslList<string>;
      /** About hook. */ declare static hook: DslAdd<string>;
      /** About sizes. */ @dsl.map static sizes: DslMap<number>;
      /** About size. */ declare static size: DslEntry<number>;
      /** About group. */ declare static group: DslNested<object>;
    }
    Model.primaryKey(); Model.primaryKey('a'); Model.hooks(); Model.hook('a'); Model.sizes(); Model.size('a'); Model.group();`;
  let service;
  before(() => (service = serviceFor(source)));
  const textAt = (position, file = FILE) =>
    ts.displayPartsToString(service.getQuickInfoAtPosition(file, position).documentation);

  it("over a call shows the user's own comment", () => {
    const calls = [...source.matchAll(/(?<=Model\.)\w+/g)];
    expect(calls.map(({ index }) => textAt(index))).to.eql(calls.map(([name]) => `About ${name}.`));
  });

  it('over dsl and Dsl shows the whole example', () => {
    expect(textAt(source.indexOf('dsl,'))).to.match(/@dsl\(.*Model\.primaryKey\(\); \/\/ 'id'\n```$/s);
    expect(textAt(source.indexOf('Dsl,'))).to.match(/@dsl\(.*\n```$/s);
  });

  it('has no decorator taken for a tag, in any comment of any entry', () => {
    const tags = new Set();
    const visit = (node) => {
      for (const tag of ts.getJSDocTags(node)) tags.add(tag.tagName.text);
      ts.forEachChild(node, visit);
    };
    for (const path of ENTRIES)
      visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.ES2022, true));
    expect([...tags]).to.eql(['example']);
  });
});

describe("the compiler's error for a wrong declaration", () => {
  const causes = {
    '@dsl pk!: Dsl<string>': 'Add static',
    "@dsl({ default: 'id' }) pk!: Dsl<string>": 'Add static',
    '@dsl static pk: string': 'write Dsl<string>',
    "@dsl({ default: 'id' }) static pk: string": 'write Dsl<string>',
    "@dsl({ defualt: 'id' }) static pk: Dsl<string>": "Did you mean to write 'default'",
  };
  for (const experimentalDecorators of [false, true]) {
    it(`is short, and gives the cause (experimentalDecorators: ${experimentalDecorators})`, () => {
      const classes = Object.keys(causes).map((member, index) => `export class C${index} { ${member}; }`);
      const source = ["import { dsl, type Dsl } from 'dsl-accessor';", ...classes].join('\n');
      const errors = serviceFor(source, { experimentalDecorators }).getSemanticDiagnostics(FILE);
      Object.values(causes).forEach((cause, index) => {
        const first = errors.find(({ file, start }) => file.getLineAndCharacterOfPosition(start).line === index + 1);
        expect(ts.flattenDiagnosticMessageText(first.messageText, '\n')).to.include(cause).and.have.length.below(400);
      });
    });
  }
});

describe('a member decorator in an editor', () => {
  const preamble = `import { dsl, dslMemberDecorator, type DslClassMember, type DslList } from 'dsl-accessor'; class Model { @dsl.list static hooks: DslList<string>; id = 0 } const hook = dslMemberDecorator(Model, 'hooks', (member: DslClassMember<Model, () => void>, order?: number) => member.name);`;

  it('has a short hover', () => {
    const { displayParts } = serviceFor(preamble).getQuickInfoAtPosition(FILE, preamble.indexOf('hook ='));
    expect(ts.displayPartsToString(displayParts)).to.equal(
      'const hook: (order?: number | undefined) => DslMemberDecorator<Model, () => void>',
    );
  });

  const causes = {
    '@hook() static save() {}': /Remove static/,
    '@hook() [Symbol.iterator]() {}': /Use a name that is a string/,
    '@hook() email = ""': /'string' is not assignable to type '\(\) => void'|must have the type': \(\) => void/,
  };
  for (const experimentalDecorators of [false, true]) {
    it(`has errors that give the cause (experimentalDecorators: ${experimentalDecorators})`, () => {
      const classes = Object.keys(causes).map((member, index) => `export class C${index} extends Model { ${member} }`);
      const errors = serviceFor([preamble, ...classes].join('\n'), { experimentalDecorators }).getSemanticDiagnostics(
        FILE,
      );
      Object.values(causes).forEach((cause, index) =>
        expect(ts.flattenDiagnosticMessageText(errors[index].messageText, '\n')).to.match(cause),
      );
    });
  }
});
