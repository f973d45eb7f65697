import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

import { write } from '../support/files.js';

export { write };

export const here = dirname(fileURLToPath(import.meta.url));
export const root = join(here, '../..');
export const work = join(here, '.work');
export const tarball = join(work, 'dsl-accessor.tgz');
export const installed = (path) => join(here, 'node_modules', path);
/** The version under which this build is installed a second time, to stand for a later release. */
export const RENUMBERED = '99.0.0';
/** The earlier releases are built from the git history, which a source archive lacks. */
export const hasReleases = () => existsSync(installed('dsl-accessor-0.3.0'));

/** Runs a program to its successful end, and gives what it printed. */
export function run(program, args, cwd = here) {
  const env = {
    ...process.env,
    NO_COLOR: '1',
    DENO_NO_UPDATE_CHECK: '1',
    DO_NOT_TRACK: '1',
    NEXT_TELEMETRY_DISABLED: '1',
  };
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw error ?? new Error(`${program} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

export const node = (args, cwd) => run(process.execPath, args, cwd);
export const tsc = (version, args, cwd) => node([installed(`typescript-${version}/bin/tsc`), ...args], cwd);
export const nodeAt = (version) => join(here, `nodes/node_modules/node-${version}/bin/node`);

function sectionOf(page, heading) {
  return readFileSync(join(root, `docs/${page}.md`), 'utf8')
    .split(`## ${heading}\n`)[1]
    .split('\n##')[0];
}

export function blocksOf(page, heading) {
  return [...sectionOf(page, heading).matchAll(/^```\w+\n(.*?)^```$/gms)].map(([, code]) => code);
}

/** The code blocks under a heading of the manual, by the path that each has in its first line. */
export function filesOf(page, heading) {
  const entries = blocksOf(page, heading).map((code) => [/^(?:\/\/|#) (\S+)\n/.exec(code)?.[1], code]);
  return Object.fromEntries(entries.filter(([path]) => path));
}

/** The first code block in a language under a heading of the manual, so that what is tested is what it shows. */
export function blockOf(page, heading, language = 'js') {
  return sectionOf(page, heading).split(`\`\`\`${language}\n`)[1]?.split('```\n')[0];
}

/** Writes a recipe as the manual prints it. Each `name` gives a module with state of its own. */
export function fileOf(heading, name = 'printed', edit = (code) => code) {
  return write(join(work, 'recipes', `${heading.replaceAll(' ', '-')}-${name}.js`), edit(blockOf('recipes', heading)));
}
export const recipe = (...args) => import(pathToFileURL(fileOf(...args)));
