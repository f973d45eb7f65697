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
