// Other versions of this package in the same program. Each has a store of its own, and serves its own classes.
export { markAsMember } from './member-marks.js';
export { apartFromOtherVersions, assertOwnVersion, isOnlyVersion, USE_ONE_VERSION, versionsMeet } from './registry.js';
export { shipped, shippedDefault, TAKEN } from './shipped.js';
