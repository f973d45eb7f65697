// The build shortens these internal field names, which no application's minifier may touch. None may be a field of
// anything that users, Node or release 0.1 see. Installed copies share the fields, so add names only at the end,
// or raise the number of the keys.
const NAMES = `
  owner accessor declaration write depth current property scopes stamp mirrored chain declared base descriptor
  member place replaces result skips sources own reset computed view journal findings lifetime running route hides
  appended admit observers readings madeOn previous overrides hooks status changes accessors plain takenOverAt
  listener time properties memos cached followed cachedEntries amongScopes memories initial probe until clock
  isBeingDefined snapshot inputs watching direct reached merge parts link caller original walked writtenBy copies
  isFirstAssignment accessorsBySymbol isRunning unchecked level limit content collection classes group repeat
  resource isCollection begunAt reader readers opensScope isPending mayBeWrapped getter failing answers
  memoForCache read label entry report writeOn since places memo host example called names edits after
  changed prepended innermost mayAlter cachedOver wasReset item store requestDepth ownCopy lateComputation
  isObserved areOpen memoAt outside remember isInstance sealed draft Refusal`
  .trim()
  .split(/\s+/);

// `I`, `K` and `S` are exports.
const LETTERS = [...'etnroisacufldphmybgvwxkjqzOMEARPDTWNCFLVUBHGJXYQZ_$'];
const shortOf = (index) =>
  (index < LETTERS.length ? '' : LETTERS[Math.floor(index / LETTERS.length) - 1].toUpperCase()) +
  LETTERS[index % LETTERS.length];

/** The options by which esbuild shortens them. */
export const SHORT_FIELDS = {
  mangleProps: RegExp(`^(${NAMES.join('|')})$`),
  mangleCache: Object.fromEntries(NAMES.map((name, index) => [name, shortOf(index)])),
};

/** The sources could not work with the shortened shapes, so the two must not find each other's state. */
export const withOwnKeys = (source) => source.replace(/(?<=Symbol\.for\('dsl-accessor\.)3/g, 'c');
