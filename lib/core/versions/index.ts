// This folder isolates other versions of this package in the same program. Each has its own store, for its own classes.
export { legacyReleaseDefault, legacyReleases, TAKEN } from './legacy-releases.js';
export { markAsMember } from './member-marks.js';
export {
  assertOwnVersion,
  isOnlyVersion,
  outsideOtherVersions,
  USE_ONE_VERSION,
  versionConflictError,
} from './registry.js';
