import { execFileSync } from 'node:child_process';

export const PROCESSES = 5;
// A chain of 1,000 defaults is deeper than Node's usual stack.
const FLAGS = ['--expose-gc', '--stack-size=7000'];

/** Runs a script of this folder in a process of its own, and gives the JSON that it prints. */
export function measureOnce(script, ...args) {
  return JSON.parse(execFileSync(process.execPath, [...FLAGS, `bench/${script}.js`, ...args]));
}

/** The lowest figure of each contender. They take turns, so that a slow spell of the machine falls on all alike. */
export function bestInTurns(contenders, measure) {
  const samples = Array.from({ length: PROCESSES }, () => contenders.map((contender) => measure(contender)));
  return contenders.map((_, index) => Math.min(...samples.map((sample) => sample[index])));
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The 95% confidence interval of the median, from the order statistics, which assumes no distribution. */
export function medianInterval(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const rank = Math.max(0, Math.round((values.length - 1.96 * Math.sqrt(values.length)) / 2) - 1);
  return [sorted[rank], sorted.at(-1 - rank)];
}

export function table(header, rows) {
  const cell = (value) =>
    typeof value === 'number' ? value.toFixed(value < 2 ? 2 : value < 100 ? 1 : 0) : (value ?? '');
  console.log(
    [header, header.map(() => '---'), ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`).join('\n'),
    '\n',
  );
}
