// The combinations in which the manual says that requests share an object. In all others, they must be kept apart.

const isAmong = ({ source }, pattern) => pattern.test(source);

const hasWriter = ({ conversion }) => conversion.startsWith('a writer');
const writerReadsTenant = ({ conversion }) => conversion === 'a writer that reads the tenant';
const isCopyingInstance = ({ reader, instance }) => reader === 'a shared instance' && instance === 'copy';
const isOpening = (row) => isAmong(row, /open/);
/** Whether the value skips the writer and the type. */
const isUnconverted = (row) => isAmong(row, /plain static|override that (builds|looks)/);
/** Whether start-up code has converted the value, once and for all. */
const isWritten = (row) => isAmong(row, /^a write$|an addition|loaded/);

function dependsOnRequest(row) {
  if (row.scoped || isOpening(row) || isAmong(row, /the tenant|looks up/)) return true;
  return writerReadsTenant(row) && isAmong(row, /default|decorated/);
}

/** Whether each request makes its own objects, so that nothing needs to be copied. */
function isMadeInRequest(row) {
  if (isAmong(row, /builds for the tenant|in the request|opening values/)) return true;
  if (isWritten(row) || isUnconverted(row) || row.source === 'a resource') return false;
  const runsAgain = row.scoped || writerReadsTenant(row) || isOpening(row) || isAmong(row, /looks up/);
  if (!runsAgain) return false;
  if (hasWriter(row) || isAmong(row, /builds/)) return true;
  // A DSL builds a new item around the data that it is given, which is a copy only if it is a literal.
  return row.conversion === 'a DSL' && row.copy !== 'nothing' && !isOpening(row) && !isAmong(row, /looks up/);
}

function isCopyable(row) {
  if (isUnconverted(row) || row.conversion === 'none' || writerReadsTenant(row)) return true;
  return row.conversion !== 'a DSL' && row.copy === 'with a function';
}

/** The first rule that applies to a row says why it is shared. Each quotes its page. */
export const RULES = [
  {
    page: 'resources.md',
    says: 'Every subclass, instance and request gets the same object',
    applies: ({ source }) => source === 'a resource',
  },
  {
    page: 'scopes.md',
    says: 'they share the data inside a promise',
    applies: ({ source }) => source === 'an async default that looks up',
  },
  {
    page: 'scopes.md',
    says: 'If it reads none, all requests share its result',
    applies: (row) => !dependsOnRequest(row),
  },
  {
    page: 'copies.md',
    says: 'Any value, if you say `copy: false`',
    applies: (row) => row.copy === 'nothing',
  },
  {
    page: 'copies.md',
    says: 'class instances, items of a [DSL](reusable.md)',
    applies: (row) => !isCopyable(row),
  },
  {
    page: 'copies.md',
    says: 'The class that wrote an object gets the same object back',
    applies: (row) => isOpening(row) && !isCopyingInstance(row) && !/subclass|instance's/.test(row.reader),
  },
  {
    page: 'copies.md',
    says: 'An existing object that a computed default or an override returns',
    applies: (row) =>
      !isCopyingInstance(row) && (row.scoped ? isAmong(row, /override that looks/) : isAmong(row, /looks up|override/)),
  },
  {
    page: 'copies.md',
    says: 'keeps that copy until the inherited value changes',
    applies: (row) => !isCopyingInstance(row) && !row.scoped && !isOpening(row),
  },
];

/** The rule by which requests share an object in this row, if they do. */
export const ruleFor = (row) => (isMadeInRequest(row) ? undefined : RULES.find(({ applies }) => applies(row)));
