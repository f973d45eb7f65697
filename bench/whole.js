// Measures whole pieces of work beside the same work without the package, and prints a Markdown table. A shared machine's
// speed drifts, so the two sides take turns in short rounds, and only CPU time counts.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { median, medianInterval, table } from './report.js';

const PAIRS = 21;
const [WARM_UP, ROUNDS, SIZE] = [30, 30, 300];
const MODES = ['with', 'without'];

/** Each side's median µs in one pair of processes, and the median of the rounds' ratios. */
async function pairOf(app) {
  const children = MODES.map((mode) => fork('bench/apps.js', [app, mode]));
  await Promise.all(children.map((child) => once(child, 'message')));
  const rounds = [];
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    const times = [];
    for (const side of round % 2 ? [0, 1] : [1, 0]) {
      children[side].send(SIZE);
      [times[side]] = await once(children[side], 'message');
    }
    if (round >= 0) rounds.push(times);
  }
  for (const child of children) child.disconnect();
  return [...[0, 1].map((side) => median(rounds.map((times) => times[side]))), median(rounds.map(([a, b]) => a / b))];
}

const BASES = {
  with: `
    const { dsl, dslMemberDecorator } = await import('dsl-accessor');
    class Model { @dsl.map static columns; }
    const column = dslMemberDecorator(Model, 'columns', (_, type) => ({ type }));`,
  without: `
    Symbol.metadata ??= Symbol.for('Symbol.metadata');
    class Model { static columns() { return this[Symbol.metadata].columns; } }
    const column = (type) => (_, { name, metadata }) => {
      metadata.columns = { ...metadata.columns, [name]: { type } };
    };`,
};

/** Writes an application that defines 200 classes of 8 decorated members, reads each, and prints its CPU time in ms. */
function startUpProgram(mode) {
  const fields = Array.from({ length: 8 }, (_, index) => `@column('text') field${index};`).join('');
  const classes = Array.from({ length: 200 }, (_, index) => `class Model${index} extends Model { ${fields} }`);
  const source = `
    ${BASES[mode]}
    for (const model of [${classes}]) if (!model.columns().field7) throw new Error('Columns were lost');
    const { user, system } = process.cpuUsage();
    console.log((user + system) / 1000);`;
  const path = `.work/start-up/${mode}.js`;
  writeFileSync(path, transformSync(source, { loader: 'ts', target: 'es2022' }).code);
  return path;
}

function startUpPairs() {
  mkdirSync('.work/start-up', { recursive: true });
  const programs = MODES.map(startUpProgram);
  const pairs = Array.from({ length: PAIRS }, () => programs.map((path) => +execFileSync(process.execPath, [path])));
  rmSync('.work/start-up', { recursive: true });
  return pairs.map(([ours, bare]) => [ours, bare, ours / bare]);
}

function rowOf(title, pairs) {
  const [ours, bare, ratios] = [0, 1, 2].map((column) => pairs.map((pair) => pair[column]));
  const more = ratios.map((ratio) => 100 * (ratio - 1));
  return [title, median(ours), median(bare), median(more), ...medianInterval(more)];
}

const rows = [rowOf('start-up, ms', startUpPairs())];
if (!existsSync('spec/compat/node_modules')) console.log('For the applications, run npm ci in spec/compat.\n');
else {
  for (const app of ['objection', 'fastify']) {
    const pairs = [];
    while (pairs.length < PAIRS) pairs.push(await pairOf(app));
    rows.push(rowOf(`${app}, µs`, pairs));
  }
}
table([`median of ${PAIRS} pairs`, 'with', 'without', '% more', '95% interval from', 'to'], rows);
