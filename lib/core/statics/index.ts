// A plain static that hides a property accessor counts as its class's own default.
export { inheritedMember, isReadable, showWrite } from './own.js';
export { ownStatic, plainOn, type PlainStatic, restOn, routeFor, staticsAlong } from './plain.js';
export { clearWayFor, routeToRepeat, takeOver, takeOverAll, untrackedStatics } from './takeover.js';
