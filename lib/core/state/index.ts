// The shapes that all parts share, the state that belongs to no owner, and each owner's memory and label.
export type * from './hooks.js';
export { asCallback, labelOf, pathOf, pathOfView } from './labels.js';
export type * from './model.js';
export {
  draftOf,
  findOwnerState,
  findSettingState,
  ownerStateOf,
  settingStateOf,
  stateAtDepth,
} from './owner-state.js';
export { countObservers, isObserved, observing, runtime, sharedState } from './runtime.js';
