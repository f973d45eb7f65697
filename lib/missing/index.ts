// The missing-member entry. It serves undeclared members by pattern, and creates restricted views of objects.
export { expose } from './expose.js';
export type { Exposed, MissingRule, MissingRules, WithMissing } from './types.js';
export { withMissing } from './with-missing.js';
