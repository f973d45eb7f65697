// The config entry. It fills classes, DSLs and trees from files and the environment. `loader.ts` runs a load:
// `sources/` reads the files, `convert/` turns text into values, and `apply/` writes them.
export { DslConfigError } from './error.js';
export { loadConfig, loadConfigSync } from './load.js';
export type {
  Config,
  ConfigDrafts,
  ConfigEntries,
  ConfigFile,
  ConfigOptions,
  ConfigSections,
  ConfigValues,
} from './types.js';
