import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { DslUsageError, DslValidationError } from '../../lib/index.js';
import { DslConfigError, loadConfig } from '../../lib/config/index.js';
import { defineTree } from '../../lib/tree/index.js';
import { write } from '../support/files.js';
import { boom, expectError, explode, rejectionOf } from '../support/helpers.js';
import { Lake } from '../support/lake.js';

const sections = { fleet: defineTree(), lake: Lake };
const sets = (image) => `({ fleet }) => {\n  fleet((f) => f.image('${image}'));\n};\n`;
const esm = (image) => `export default ${sets(image)}`;
const cjs = (image) => `module.exports = ${sets(image)}`;
const typed = (image) => `enum Unused { A }\nconst n: number = Unused.A;\n${esm(image)}`;

describe('loadConfig', () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'dsl-config-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  const file = (name, content) => write(join(folder, name), content);
  const imageOf = async (path) => (await loadConfig(sections, path)).values.fleet.image;

  const kinds = {
    '.mjs': ['mjs', esm],
    '.cjs': ['cjs', cjs],
    '.js as a module': ['js', esm, 'module'],
    '.js as CommonJS': ['js', cjs, 'commonjs'],
    '.js compiled to CommonJS': [
      'js',
      (image) => `exports.__esModule = true; exports.default = ${sets(image)}`,
      'commonjs',
    ],
    '.ts': ['ts', typed],
  };
  for (const [kind, [extension, source, type]] of Object.entries(kinds)) {
    describe(kind, () => {
      beforeEach(() => file('package.json', JSON.stringify({ type })));

      it('loads, and a refresh sees an edit', async () => {
        const config = await loadConfig(sections, [file(`a.${extension}`, source('one'))]);
        const before = config.values;
        file(`a.${extension}`, source('two'));
        await config.refresh();
        expect([before.fleet, config.values.fleet]).to.eql([{ image: 'one' }, { image: 'two' }]);
      });

      it('may have a BOM and CRLF', async () => {
        expect(await imageOf(file(`a.${extension}`, `\uFEFF${source('ü').replaceAll('\n', '\r\n')}`))).to.equal('ü');
      });

      it('may have any path: relative, a URL, with spaces, # and other scripts', async () => {
        const path = file(`my #1 設定 50%/конфиг #2.${extension}`, source('one'));
        const forms = [relative('.', path), pathToFileURL(path), pathToFileURL(path).href];
        const config = await loadConfig(sections, forms);
        expect([config.paths, config.values.fleet.image]).to.eql([
          [path, path, path],
          ['one', 'one', 'one'],
        ]);
      });

      it('gives the line of a syntax error, and nothing of its text', async () => {
        const error = await rejectionOf(
          imageOf(file(`a.${extension}`, `${source('one')}\n\nconst token = a hunter2;`)),
        );
        expectError(error, DslConfigError, `at line ${source('').split('\n').length + 2} `);
        expect(inspect(error)).not.to.include('hunter2');
      });

      it('names the file of a syntax error', async () => {
        const path = file(`a.${extension}`, `${source('one')} }`);
        expectError(await rejectionOf(imageOf(path)), DslConfigError, path, 'a syntax error');
      });
    });
  }

  it('sees an edit through a symbolic link', async () => {
    symlinkSync(file('real.cjs', cjs('one')), join(folder, 'link.cjs'));
    const config = await loadConfig(sections, join(folder, 'link.cjs'));
    file('real.cjs', cjs('two'));
    await config.refresh();
    expect(config.values.fleet.image).to.equal('two');
  });

  it('resolves what a linked .ts file imports beside the real file', async () => {
    file('real/image.ts', "export const image: string = 'sibling';");
    const source = `import { image } from './image.ts';\n${typed('').replace("''", 'image')}`;
    symlinkSync(file('real/a.ts', source), join(folder, 'link.ts'));
    expect(await imageOf(join(folder, 'link.ts'))).to.equal('sibling');
  });

  it('runs files in order, async ones too, into trees, DSLs and named sections', async () => {
    const { values } = await loadConfig({ ...sections, unused: defineTree() }, [
      file(
        'a.mjs',
        `export default async ({ fleet, lake }) => {
        await new Promise((resolve) => setTimeout(resolve, 5));
        fleet((f) => f.prod((e) => e.a(1))); fleet('spare', (f) => f.a(1)); lake((l) => { l.title('A'); l.fish('eel'); });
      }`,
      ),
      file(
        'b.mjs',
        `export default async (entries) => {
        const { fleet, lake } = await entries;
        fleet((f) => f.prod((e) => e.b(2))); fleet('spare', (f) => f.b(2)); lake((l) => { l.title('B'); l.fish('pike'); });
        lake('small', (l) => l.title('C'));
      }`,
      ),
    ]);
    expect([values.fleet, values.fleet_spare, values.unused]).to.eql([{ prod: { a: 1, b: 2 } }, { a: 1, b: 2 }, {}]);
    expect([values.lake.title(), values.lake.fishes(), values.lake_small.fishes()]).to.eql(['B', ['eel', 'pike'], []]);
  });

  const running = (body) => `export default ({ fleet, lake }) => { ${body} }`;
  const failures = {
    'a missing file': ['a.mjs', undefined, 'no such file'],
    'a folder': ['.', undefined, 'EISDIR'],
    'UTF-16': ['a.mjs', Buffer.from(`\uFEFF${esm('one')}`, 'utf16le'), 'got UTF-16'],
    'UTF-16 with no BOM': ['a.ts', Buffer.from(esm('one'), 'utf16le').swap16(), 'got UTF-16'],
    'Latin-1': ['a.mjs', Buffer.from(esm('Müritz'), 'latin1'), 'Save the file as UTF-8'],
    'another extension': ['a.xml', '{}', '.js, .mjs, .cjs or .ts'],
    'no default export': ['a.mjs', 'export const a = () => {}', 'a function as the default export'],
    'an object as the export': ['a.cjs', 'module.exports = {}', 'got an object'],
    'a missing import': ['a.mjs', "import './none.mjs'", 'none.mjs'],
    'a throw half way': [
      'a.mjs',
      running("fleet((f) => f.a(1)); throw new RangeError('too far')"),
      'RangeError: too far',
    ],
    'a thrown string': ['a.mjs', running("throw 'stop'"), 'a thrown string'],
    'an unknown section': ['a.mjs', 'export default ({ flet }) => {}', 'Did you mean "fleet"?'],
    'a refused value': ['a.mjs', running('lake((l) => l.title(1))'), 'lake.title: expected a string'],
    'a wrong name': ['a.mjs', running('fleet(1, () => {})'), 'a name and a block'],
    'no block': ['a.mjs', running("lake('small')"), 'expected a block'],
  };
  for (const [title, [name, content, cause]] of Object.entries(failures)) {
    it(`names the file and the cause for ${title}`, async () => {
      const path = content === undefined ? join(folder, name) : file(name, content);
      const error = await rejectionOf(loadConfig(sections, [file('good.mjs', esm('one')), path]));
      expect(expectError(error, DslConfigError, path, cause))
        .to.include({ path })
        .and.have.property('cause').that.is.ok;
    });
  }

  it('refuses a name that another section uses, and a call after its file has ended', async () => {
    const clash = loadConfig({ ...sections, fleet_a: Lake }, file('a.mjs', running("fleet('a', () => {})")));
    expectError(await rejectionOf(clash), DslConfigError, 'fleet_a: expected a free name');
    const { values } = await loadConfig(sections, file('b.mjs', running('fleet((f) => f.kept({ fleet }))')));
    expect(() => values.fleet.kept.fleet(() => {})).to.throw('has ended');
  });

  it('keeps the old values whole when a file or postprocess fails', async () => {
    const postprocess = async ({ fleet }) => fleet.image === 'bad' && explode();
    const config = await loadConfig(sections, [file('a.mjs', esm('one')), file('b.mjs', running(''))], { postprocess });
    const { values } = config;
    file('a.mjs', esm('bad'));
    expect(await rejectionOf(config.refresh())).to.equal(boom);
    file('b.mjs', running('lake((l) => l.title(1))'));
    expect((await rejectionOf(config.refresh())).cause).to.be.instanceOf(DslValidationError);
    expect(config.values).to.equal(values);
    expect(values.fleet).to.eql({ image: 'one' });
  });

  it('ends overlapping refreshes with the newest, though an older one finishes last', async () => {
    let reached, release;
    const slowHasLoaded = new Promise((resolve) => (reached = resolve));
    const postprocess = ({ fleet }) => fleet.image === 'slow' && new Promise((resolve) => reached((release = resolve)));
    const config = await loadConfig(sections, file('a.cjs', cjs('first')), { postprocess });
    file('a.cjs', cjs('slow'));
    const slow = config.refresh();
    await slowHasLoaded;
    file('a.cjs', cjs('newest'));
    await config.refresh();
    release();
    await slow;
    expect(config.values.fleet.image).to.equal('newest');
  });

  it('refuses wrong arguments', async () => {
    const calls = [
      [[[], []], 'an object of sections'],
      [[{ fleet: {} }, []], 'fleet to be a tree or a DSL'],
      [[sections], 'a path'],
      [[sections, new URL('data:,')], 'a file: URL'],
      [[sections, [], explode], 'expected options'],
      [[sections, [], { postProcess() {} }], '"postprocess"'],
      [[sections, [], { postprocess: 1 }], 'to be a function'],
    ];
    for (const [args, message] of calls) expectError(await rejectionOf(loadConfig(...args)), DslUsageError, message);
  });
});
