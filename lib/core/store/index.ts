// What was declared and written, the chain of owners, and transactions.
export { viewByName, viewIfAny, viewOf, viewsOf } from './chain.js';
export {
  accessorIfAny,
  accessorOf,
  accessorsOn,
  addDeclared,
  ownOf,
  ownOrBlank,
  restoreWrite,
  setWrite,
  sign,
} from './records.js';
export { atomically, changed, forGood, inBatch, onFailure } from './transaction.js';
