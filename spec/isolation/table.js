// The table of combinations: every kind, form and option, with every source of a value and every reader.
// Each item of a value has an array of `marks`, which requests edit in place.

export const data = () => ({ marks: [] });

/** A class instance, which the package does not copy by itself. */
class Loader {
  marks = [];
}
function clone(item) {
  if (item.inherited) return { ...item, inherited: clone(item.inherited) };
  if (!Array.isArray(item.marks)) return item;
  return Object.assign(item instanceof Loader ? new Loader() : {}, item, { marks: [...item.marks] });
}

/** Each returns the options that turn the data into the stored item. */
export const CONVERSIONS = {
  none: () => ({}),
  'a writer that reads the tenant': ({ Current }) => ({
    writer: (item) => ({ ...clone(item), tenant: Current.tenant() }),
  }),
  'a writer that makes a class instance': () => ({ writer: () => new Loader() }),
  'a DSL': ({ Item }) => ({ type: Item }),
};
export const COPIES = { data: undefined, nothing: false, 'with a function': clone };

const FALLBACK = Symbol('the object that a lookup returns to tenants who have none of their own');
/** Returns the app's one existing value, after reading the tenant. */
const lookUp = (app) => (app.Current.tenant(), app.whole((app[FALLBACK] ??= data())));
const build = (app) => (app.Current.tenant(), app.whole(data()));

/**
 * Where the value comes from. `options` go in the declaration, `atStart` runs before the requests, `opening` gives a
 * request's values, `inRequest` runs first in each, and `override` is the body of a getter or a method.
 */
export const SOURCES = {
  'a literal default': { options: (app) => ({ default: app.whole(data()) }) },
  'a default that builds': { options: (app) => ({ default: () => app.whole(data()) }) },
  'a default that builds for the tenant': { options: (app) => ({ default: () => build(app) }) },
  'a default that looks up': { options: (app) => ({ default: () => lookUp(app) }) },
  'an async default that builds for the tenant': {
    needs: ({ kind, conversion }) => kind === 'value' && conversion === 'none',
    options: (app) => ({ default: async () => (await null, build(app)) }),
  },
  'an async default that looks up': {
    needs: ({ kind, conversion }) => kind === 'value' && conversion === 'none',
    options: (app) => ({ default: async () => (await null, lookUp(app)) }),
  },
  'a resource': {
    needs: ({ kind }) => kind === 'value',
    options: () => ({ once: true, default: data }),
  },
  'a write': { atStart: (app) => app.write(app.whole(data())) },
  'an addition to a default for the tenant': {
    needs: ({ kind }) => kind !== 'value',
    options: (app) => ({ default: () => (app.Current.tenant(), app.whole()) }),
    atStart: (app) => app.add(),
  },
  'a default beneath a skip for the tenant': {
    needs: ({ kind }) => kind !== 'value',
    options: (app) => ({ default: app.whole(data()) }),
    atStart: (app) => app.edit({ skip: () => app.Current.tenant() === 'banned' }),
  },
  'a loaded file': { atStart: (app) => app.load() },
  'a write in the request': { needs: ({ scoped }) => scoped, inRequest: (app) => app.write(app.whole(data())) },
  "a request's opening values": { opening: (app) => app.whole(data()) },
  'one object that opens each request': { opening: (app) => app.whole((app[FALLBACK] ??= data())) },
  'a decorated member': { needs: ({ kind }) => kind !== 'value', onClasses: true, atStart: (app) => app.decorate() },
  'a decorated static member, under its own key in a map': {
    needs: ({ kind }) => kind !== 'value',
    onClasses: true,
    atStart: (app) => app.decorate({ static: true, key: app.kind === 'map' ? () => 'first' : undefined }),
  },
  'an addition beside a decorated member': {
    needs: ({ kind }) => kind !== 'value',
    onClasses: true,
    atStart: (app) => (app.decorate(), app.add()),
  },
  'a plain static': {
    needs: ({ form }) => form === 'property',
    onClasses: true,
    atStart: (app) => app.defineField(app.whole(data())),
  },
  'an override that builds for the tenant': { onClasses: true, override: build },
  'an override that looks up': { onClasses: true, override: lookUp },
  'an override that adds the tenant to super': {
    onClasses: true,
    options: (app) => ({ default: app.whole(data()) }),
    override(app, inherited) {
      const tenant = app.Current.tenant();
      if (app.kind === 'list') return [...inherited(), tenant];
      return app.kind === 'map' ? { ...inherited(), tenant } : { inherited: inherited(), tenant };
    },
  },
};

export const DIMENSIONS = {
  kind: ['value', 'list', 'map'],
  form: ['method', 'property'],
  scoped: [false, true],
  instance: [false, true, 'options', 'copy'],
  copy: Object.keys(COPIES),
  inherit: [true, false],
  conversion: Object.keys(CONVERSIONS),
  source: Object.keys(SOURCES),
  reader: ['the class', 'a subclass', 'a shared instance', 'a group', "a shared instance's group"],
};

/** The options of the package that some dimension or source sets. */
export const CROSSED = ['default', 'writer', 'type', 'scoped', 'instance', 'copy', 'inherit', 'once', 'singular'];
/** The options that have no say in which object a reader gets. */
export const NOT_CROSSED = ['validate', 'onSet', 'required', 'meta', 'env', 'parse', 'cumulative', 'unique', 'key'];

/** The options of a member decorator, which a source sets. */
export const MEMBER_OPTIONS = ['static', 'key'];

export const isInGroup = ({ reader }) => reader.endsWith('group');

/** Whether a program can be written that has this combination. */
function isPossible(row) {
  const { form, instance, source, reader } = row;
  const { needs, onClasses } = SOURCES[source];
  if (needs && !needs(row)) return false;
  // A DSL's members are methods, and a group's own `instance` option is a boolean.
  if (isInGroup(row)) return !onClasses && form === 'method' && instance === (reader !== 'a group');
  return reader !== 'a shared instance' || instance !== false;
}

export const ROWS = Object.entries(DIMENSIONS)
  .reduce((rows, [name, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [name]: value }))), [{}])
  .filter(isPossible);
