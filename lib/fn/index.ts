// The function entry. It has small helpers that record, defer and compose calls, and does not use accessors.
export { its, toFn } from './chain.js';
export { bound, compose, curry, disjunction, flip, I, K, pipe, revapply, S, unbound, withArgs } from './functions.js';
export { eachDo, filterDo, later, mapDo, rejectDo, send, trampoline, transaction } from './messages.js';
export type { Chain, Curried, Messages } from './types.js';
