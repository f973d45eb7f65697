import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { examplesOf } from './support/examples.js';
import { write } from './support/files.js';
import { nodeIn, tsc } from './support/run.js';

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
    const compilerOptions = { target: 'es2022', module: 'nodenext', strict: true, skipLibCheck: true, types: ['node'] };
    write(join(WORK, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    tsc('-p', WORK);
  });
  after(() => rmSync(dirname(WORK), { recursive: true }));

  for (const example of examples) {
    it(`example ${example.title} gives the results that it shows`, () => {
      expect(example.checks + example.output.length).to.be.above(0);
      expect(nodeIn(folderOf(example), 'main.js')).to.equal(example.output);
    });
  }

  it('link only to files that exist, and the README links to every page', () => {
    const linksOf = (page) =>
      [...readFileSync(page, 'utf8').matchAll(/\]\((?!https:)([^)#]+\.\w+)(?=[)#])/g)].map(([, link]) =>
        join(dirname(page), link),
      );
    expect(pages.flatMap(linksOf).filter((link) => !existsSync(link))).to.eql([]);
    expect(linksOf('README.md')).to.include.members(pages.slice(1));
  });
});
