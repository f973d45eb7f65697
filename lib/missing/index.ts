export { expose } from './expose.js';
export type { Exposed, MissingRule, MissingRules, WithMissing } from './types.js';
export { withMissing } from './with-missing.js';
