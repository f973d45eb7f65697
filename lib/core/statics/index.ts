// A plain static that hides a property accessor counts as its class's own default.
export { inheritedMember, isReadable, syncOwnProperty } from './own.js';
export { ownStatic, type PlainStatic, plainStaticOn, routeFor, staticsAlong, useAsBase } from './plain.js';
export { prepareStaticsForWrite, routeToRepeat, takeOver, takeOverAll, untrackedStatics } from './takeover.js';
