// This folder has the core's data types, the global runtime state, and each owner's state and label.
export type * from './hooks.js';
export { asCallback, labelOf, pathOf, pathOfView } from './labels.js';
export type * from './model.js';
export type * from './mutable.js';
export {
  draftOf,
  findOwnerState,
  findSettingState,
  ownerStateOf,
  settingStateOf,
  stateInScope,
} from './owner-state.js';
export { countObservers, isObserved, observing, runtime } from './runtime.js';
