// This folder has the rules for a value: its checks, its copies, and where it may be written.
export {
  applyWriter,
  blueprintOf,
  checkInherited,
  checkType,
  coerce,
  isCheck,
  isSchema,
  isSecret,
  markUnchecked,
  rejectionError,
  rejectionIn,
  selfOf,
  validateWhole,
  withOptions,
} from './checks.js';
export {
  copiedFrom,
  copyFor,
  defaultWithSnapshot,
  forThisScope,
  freshCopy,
  isCopied,
  isCopiedToInstances,
  isShared,
  readStored,
  snapshotsOn,
  withSnapshot,
} from './copies.js';
export { assertInScope, assertNotSealed, isDeclaredScoped, isInstanceGroup, isScoped } from './guards.js';
