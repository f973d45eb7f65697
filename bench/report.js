import { execFileSync } from 'node:child_process';

export const PROCESSES = 5;
// A chain of 1,000 defaults is deeper than Node's usual stack.
const FLAGS = ['--expose-gc', '--stack-size=7000'];

/** Runs a script of this folder in a process of its own, and gives the JSON that it prints. */
export function measureOnce(script, ...args) {
  return JSON.parse(execFileSync(process.execPath, [...FLAGS, `bench/${script}.js`, ...args]));
}

export function table(header, rows) {
  const cell = (value) =>
    typeof value === 'number' ? value.toFixed(value < 2 ? 2 : value < 100 ? 1 : 0) : (value ?? '');
  console.log(
    [header, header.map(() => '---'), ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`).join('\n'),
    '\n',
  );
}
