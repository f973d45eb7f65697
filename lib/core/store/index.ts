// This folder stores declarations and writes, builds the chain of owners, and runs transactions.
export { findView, linksOf, viewByName, viewOf, viewsOf } from './chain.js';
export {
  addDeclared,
  ensureRecord,
  findNameRecord,
  nameRecordOf,
  nameRecordsOn,
  ownRecordOf,
  ownRecordOrBlank,
  restoreWrite,
  setWrite,
} from './records.js';
export { announceChange, atomically, inBatch, inCommittedBatch, onRollback } from './transaction.js';
