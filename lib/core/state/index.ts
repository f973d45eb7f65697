// The shapes that all parts share, the state that belongs to no owner, and each owner's memory and label.
export { asCallback, labelOf, pathOf, pathOfView } from './labels.js';
export { draftOf, memoIfAny, memoOf, memoryIfAny, memoryOf, stateAtDepth } from './memory.js';
export type * from './model.js';
export type * from './plugs.js';
export { countObservers, isObserved, observing, runtime, sharedState } from './runtime.js';
