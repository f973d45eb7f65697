// Loads and reads one data file of the largest size, and prints how that went as JSON.
// Usage: node --max-old-space-size=1024 files.js <shape> [megabytes] [package folder]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const [shape, megabytes = 10, folder = '.'] = process.argv.slice(2);
const entry = (name) => import(pathToFileURL(`${folder}/dist/esm/${name}.js`));
const { defineDsl } = await entry('index');
const { loadConfig } = await entry('config/index');
const { defineTree } = await entry('tree/index');

const id = (n) => n.toString(36);
const json = (name, each, [open, close] = '[]') => ['json', `{"app":{"${name}":${open}`, each, ',', `${close}}}`];

/** An extension, what the file starts with, its nth part, what stands between parts, and what it ends with. */
const SHAPES = {
  odd: ['yaml', 'app:\n  xs:\n', (n) => (n % 2 ? '  - 1.50' : '  - null'), '\n', ''],
  distinctOdd: ['yaml', 'app:\n  xs: [', (n) => `${n}.0`, ',', ']'],
  oddObjects: ['yaml', 'app:\n  xs:\n', () => '  - {a: 1.50, b: null}', '\n', ''],
  yamlSets: ['yaml', 'app:\n  xs: [', () => '{a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,r,~}'.padEnd(70), ',', ']'],
  yamlArrays: ['yaml', 'app:\n  xs: [', () => '[] '.padEnd(7), ',', ']'],
  yamlPairs: ['yaml', 'app:\n  xs: [', () => 'null: ', ',', ']'],
  yamlKeys: ['yaml', 'tree: {', (n) => `k${id(n)}`, ',', '}'],
  tomlTables: ['toml', '', () => '[[app.xs]]', '\n', ''],
  tomlDots: ['toml', '[tree]\n', (n) => `k${id(n)}${n < 9900 ? '.a'.repeat(100) : ''}=1`, '\n', ''],
  tomlObjects: ['toml', '[app]\nxs = [', () => '{a={a={a={}}}}', ',', ']'],
  tomlArrays: ['toml', '[app]\nxs = [', () => '[[[[[[[[]]]]]]]]', ',', ']'],
  tomlOdd: ['toml', '[app]\nxs = [', (n) => `${n}.0`, ',', ']'],
  numbers: json('xs', () => 1),
  arrays: json('xs', () => '[]'),
  objects: json('data', () => '{}'),
  smallObjects: json('xs', () => '{"":1}'),
  entries: json('ms', (n) => `"${id(n)}":1`, '{}'),
  items: json('hosts', () => '{"p":1,"h":"a"}'),
  emptyItems: json('hosts', () => '{}'),
  wideItems: json('hosts', () => '{"p":1,"h":[],"a":1,"b":1,"c":1,"d":1,"e":1}'),
  written: json('ws', () => '"a"'),
  refused: json('evens', () => 1),
  unknown: ['json', '{"app":{', (n) => `"k${id(n)}":1`, ',', '}}'],
  subtrees: ['json', '{"tree":{', (n) => `"${id(n)}":{}`, ',', '}}'],
  text: ['env', 'BENCH_APP_XS=', () => 1, ',', ''],
  textArrays: ['env', 'BENCH_APP_XS=[', () => '[]', ',', ']'],
  variables: ['env', '', (n) => `BENCH_${id(n)}=1`, '\n', ''],
};

function write(path, [, start, each, between, end]) {
  const parts = [];
  for (let size = 100; size < megabytes * 2 ** 20; size += parts.at(-1).length + between.length) {
    parts.push(String(each(parts.length)));
  }
  writeFileSync(path, start + parts.join(between) + end);
}

const Host = defineDsl((t) => ({
  p: t.number(),
  h: t.any({ required: true }),
  ...Object.fromEntries([...'abcde'].map((name) => [name, t.any()])),
}));
const app = defineDsl((t) => ({
  data: t.any(),
  xs: t.list(),
  ms: t.map(),
  ws: t.list({ writer: String }),
  evens: t.list({ validate: (n) => n % 2 === 0 }),
  hosts: t.list(Host),
})).mixin();

const temporary = mkdtempSync(join(tmpdir(), 'dsl-bench-'));
const path = join(temporary, `a.${SHAPES[shape][0]}`);
write(path, SHAPES[shape]);
const start = performance.now();
const outcome = await loadConfig({ app, tree: defineTree() }, path, { env: 'BENCH', check: true }).then(
  () => `${app.xs().length + Object.keys(app.ms()).length + app.hosts().length} items`,
  ({ message }) => message.split('\n').at(-1).replace(temporary, ''),
);
console.log(JSON.stringify({ ms: performance.now() - start, outcome }));
rmSync(temporary, { recursive: true });
