import { execSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { loadConfigSync } from '../lib/config/index.js';
import { defineDsl, dslAccessor, dslEdit, dslMemberDecorator, dslWatch } from '../lib/index.js';
import { withMissing } from '../lib/missing/index.js';
import { defineTree } from '../lib/tree/index.js';
import { examplesOf } from './support/examples.js';
import { write } from './support/files.js';
import { thrownBy } from './support/helpers.js';
import { nodeIn, TSC, tsc } from './support/run.js';

// Inside the package, so that examples import it by its name.
const WORK = '.work/docs';
const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)];
const examples = pages.flatMap((page) =>
  examplesOf(readFileSync(page, 'utf8')).map((example, index) => ({ ...example, title: `${page} ${index + 1}` })),
);
const folderOf = ({ title }) => join(WORK, title.replace(/\W+/g, '-'));

describe('the docs', () => {
  before('compile', () => {
    rmSync(WORK, { recursive: true, force: true });
    for (const example of examples) {
      const files = { ...example.files, 'main.ts': example.program };
      for (const [name, text] of Object.entries(files)) write(join(folderOf(example), name), text);
    }
    const setUp = /^npx tsc (--init.*)/m.exec(readFileSync('README.md', 'utf8'))[1].split(' ');
    nodeIn(WORK, TSC, ...setUp, '--noImplicitOverride');
    tsc('-p', WORK);
  });
  after(() => rmSync(WORK, { recursive: true }));

  for (const example of examples) {
    it(`example ${example.title} gives the results that it shows`, () => {
      expect(example.checks + example.output.length).to.be.above(0);
      expect(nodeIn(folderOf(example), 'main.js')).to.equal(example.output);
    });
  }

  it('link only to headings that exist', () => {
    const anchorsOf = (page) =>
      [...readFileSync(page, 'utf8').matchAll(/^#+ (.+)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    for (const page of pages) {
      for (const [, file, anchor] of readFileSync(page, 'utf8').matchAll(/\]\(([\w./-]*)#([^)]+)\)/g))
        expect(anchorsOf(file ? join(dirname(page), file) : page), page).to.include(anchor);
    }
  });

  it('list every export and every option on the API page, each on a line with a link', () => {
    const sections = readFileSync('docs/api.md', 'utf8').split('\n## ');
    const listedIn = (text) => [...text.matchAll(/^\| \[`([\w.]+)`\]\(/gm)].map(([, name]) => name);
    for (const entry of Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports).slice(0, -1)) {
      const exported = readFileSync(`dist/esm/${entry}/index.d.ts`, 'utf8').match(/(?<=^export (type )?\{).*(?=\})/gm);
      const section = sections.find((text) => text.startsWith(`\`dsl-accessor${entry.slice(1)}\`\n`));
      expect(listedIn(section)).to.include.members(exported.join().match(/\w+/g));
    }

    // The error for an unknown option names the known ones.
    const unknown = { zzzzzzzzzz: 1 };
    const settings = defineDsl((t) => ({ items: t.list(), sizes: t.map() })).create();
    const calls = [
      ...[dslAccessor, dslAccessor.list, dslAccessor.map].map((declare) => () => declare({}, 'items', unknown)),
      ...['items', 'sizes'].map((name) => () => dslEdit(settings, name, unknown)),
      () => dslMemberDecorator(defineDsl((t) => ({ items: t.list() })).mixin(), 'items', () => 1, unknown),
      () => dslWatch(settings, 'items', () => {}, unknown),
      () => loadConfigSync({}, [], unknown),
      () => loadConfigSync({}, [unknown]),
      () => defineTree(unknown),
      () => withMissing(class {}, unknown),
      () => withMissing(class {}, { static: [unknown] }),
    ];
    for (const call of calls) {
      const { message } = thrownBy(call);
      expect(listedIn(sections.join())).to.include.members(message.split('Use one of ')[1].match(/\w+/g));
    }
  });

  it('link only to files that the package ships, and the README links to every page', () => {
    const linksOf = (page) =>
      [...readFileSync(page, 'utf8').matchAll(/\]\((?!https:)([\w./-]+)(?=[)#])/g)].map(([, link]) =>
        join(dirname(page), link),
      );
    const listing = execSync('npm pack --dry-run --json --ignore-scripts', { encoding: 'utf8' });
    const shipped = JSON.parse(listing)[0].files.map(({ path }) => join(path));
    expect(pages.flatMap(linksOf).filter((link) => !shipped.includes(link))).to.eql([]);
    expect(linksOf('README.md')).to.include.members(pages.slice(1));
  });
});
