// This folder handles plain statics that hide a property accessor. Such a static counts as its class's own default.
export { inheritedMember, isReadable, syncOwnProperty } from './own.js';
export { ownStatic, type PlainStatic, plainStaticOn, accessPathFor, staticsAlong, useAsBase } from './plain.js';
export { prepareStaticsForWrite, accessPathToRepeat, takeOver, takeOverAll, untrackedStatics } from './takeover.js';
