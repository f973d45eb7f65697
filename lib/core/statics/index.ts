// This folder handles plain statics that hide a property accessor. Such a static counts as its class's own default.
export { inheritedMember, isReadable, syncOwnProperty } from './own.js';
export { accessPathFor, hasGetterOrMethod, ownStatic, plainStaticOn, staticsAlong, useAsBase } from './plain.js';
export type { PlainStatic } from './plain.js';
export { accessPathToRepeat, prepareStaticsForWrite, takeOver, takeOverAll, untrackedStatics } from './takeover.js';
