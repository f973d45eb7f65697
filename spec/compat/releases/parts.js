// What programs are made of. A program names its parts, so that it can be sent to another process as JSON.
import { z } from 'zod';

const isText = (value) => typeof value === 'string';

/** Each holds the options, and what the setting is for. */
export const SETTINGS = {
  untyped: [{}, 'any'],
  'a default of 30': [{ default: 30 }, 'number'],
  'a computed number': [{ default: () => 30 }, 'number'],
  'type: Number': [{ type: Number }, 'number'],
  'a default of 5n': [{ default: 5n }, 'bigint'],
  'a default of false': [{ default: false }, 'boolean'],
  'type: Boolean': [{ type: Boolean }, 'boolean'],
  "a default of 'auto'": [{ default: 'auto' }, 'text'],
  "a default of '1.0'": [{ default: '1.0' }, 'text'],
  'type: String': [{ type: String }, 'text'],
  'a default of []': [{ default: [] }, 'array'],
  "a default of ['-q']": [{ default: ['-q'] }, 'array'],
  'a default of [1]': [{ default: [1] }, 'array'],
  'a default of { debug: false }': [{ default: { debug: false } }, 'object'],
  'a default of { retries: 3 }': [{ default: { retries: 3 } }, 'object'],
  'a default of a date': [{ default: new Date(0) }, 'date'],
  'type: Date': [{ type: Date }, 'date'],
  'type: URL': [{ type: URL }, 'url'],
  'z.number()': [{ type: z.number() }, 'schema'],
  'z.string()': [{ type: z.string() }, 'schema'],
};

/** Each holds the writer, the settings that it suits, and whether it was made to read text. */
export const WRITERS = {
  octal: [(v) => (isText(v) ? parseInt(v, 8) : v), 'number', true],
  minutes: [(v) => (isText(v) ? parseFloat(v) * (v.endsWith('m') ? 60 : 1) : v), 'number', true],
  Number: [Number, 'number any', true],
  increment: [(n) => n + 1, 'number', false],
  clamp: [(n) => (n > 100 ? 100 : n), 'number', false],
  fixed: [(n) => Number(n.toFixed(1)), 'number', false],
  Boolean: [Boolean, 'boolean', false],
  negate: [(v) => !v, 'boolean', false],
  strict: [(v) => v === true, 'boolean', false],
  yes: [(v) => v === 'yes', 'boolean', true],
  enabled: [(v) => (isText(v) ? v === 'enabled' : v), 'boolean', true],
  trim: [(v) => String(v).trim(), 'text any', true],
  words: [(v) => (isText(v) ? v.split(' ') : v), 'array any', true],
  flat: [(v) => [v].flat(), 'array any', true],
  distinct: [(v) => [...new Set(v)], 'array', false],
  sorted: [(v) => v.toSorted(), 'array', false],
  parse: [(v) => (isText(v) ? JSON.parse(v) : v), 'object', true],
  merge: [(v) => ({ base: 1, ...v }), 'object', false],
  date: [(v) => new Date(v), 'date', true],
  url: [(v) => new URL(v), 'url', true],
  same: [(v) => v, 'any number boolean text array object schema', false],
};

export const TEXTS = [
  ...['8080', '755', '0755', '01234', '1.10', '1', '0', '5s', '5m', 'auto', '9007199254740993'],
  ...['true', 'yes', 'no', 'off', 'flase', 'enabled'],
  ...['read write', 'Doe, Jane', '1, 2', '["a", 1]', '[0.50, 1.5]', '{"lang":"no"}', '{"debug":"on"}'],
  ...['2025-01-31', '2025-01-31T09:00:00', 'https://example.com/a'],
];

/** What stands in a file without quotes, in the formats that allow it. */
export const LITERALS = {
  json: ['30', '2.0', '1.10', '0.50', '1e3', '1', 'true', 'null', '9007199254740993'],
  yaml: ['30', '2.0', '1.10', '01234', '0x1F', '0x20000000000001', '1', 'true', 'null', ''],
  toml: ['30', '2.0', '1.10', '10_000', '0o17', '1', 'true', '2025-01-31T09:00:00', '2025-01-31T09:00:00Z'],
};

/** Scoped defaults, each made from the sessions that it may look up. */
export const SCOPED = {
  literal: () => ({ cart: [] }),
  fresh: () => () => ({ cart: [] }),
  constant: (sessions) => () => sessions.guest,
  lookup: (sessions) => (klass) => sessions[klass.sid()],
  wrapped: (sessions) => (klass) => ({ cart: sessions[klass.sid()].cart }),
  async: (sessions) => async (klass) => (await null, sessions[klass.sid()]),
  instance: () => () => Object.assign(new (class Session {})(), { cart: [] }),
};

/** Writers in the shapes that people write, each with its default. `made` hears of each directory that one makes. */
export const SHAPES = {
  'a directory for each item': [[], (made) => (dirs) => [dirs].flat().map((dir) => (made(dir), dir))],
  'a loop that makes directories': [
    [],
    (made) => (dirs) => {
      for (const dir of dirs) made(dir);
      return dirs;
    },
  ],
  'a directory, or none': [false, (made) => (dir) => (isText(dir) && made(dir), dir)],
  'a switch with options': [false, () => (v) => (v ? { dir: v === true ? '.cache' : v } : null)],
  'a mode': [false, () => (v) => (isText(v) ? v !== 'disable' : v)],
  'an array, or nothing': [[], () => (v) => (Array.isArray(v) ? v : [])],
  'a number, or the default': [1, () => (n) => (Number.isFinite(n) ? n : 1)],
  'a number, or 0': [1, () => (n) => (Number.isFinite(n) ? n : 0)],
  'a file mode': [0o644, () => WRITERS.octal[0]],
  'a port or a socket': [80, () => (v) => v],
  'one or many': [[], () => (v) => [v].flat()],
  'a wildcard': [[], () => (v) => (v.includes('*') ? ['*'] : v)],
  'a set': [[], () => (v) => new Set(v)],
  'paths after a first': [[], () => (v) => ['base', ...v].map((path) => `/${path}`)],
  words: [['read', 'write'], () => WRITERS.words[0]],
  'a preset': [['a'], () => (v) => (v === 'all' ? ['x', 'y', 'z'] : v === 'none' ? [] : v)],
};

const WORDS = ['on', 'off', 'true', 'false', 'yes', 'no', '1', '0'];
const PAIRS = ['4:3', '16:9', '4,3', '16, 9', '4'];

/** More writers, each with its default and the texts to try. */
export const RECENT_SHAPES = {
  'a switch that is off': [false, () => (v) => v, WORDS],
  'a switch that is on': [true, () => (v) => v, WORDS],
  'a side effect alone': [true, () => () => {}, WORDS],
  'on in any case': [false, () => (v) => v || true, WORDS],
  'a negation': [false, () => (v) => !v, WORDS],
  'a table of words': [false, () => (v) => ({ on: true, off: false })[v], WORDS],
  'a ratio': [
    [1, 1],
    () => (v) => {
      const [w, h] = isText(v) ? v.split(':') : v;
      return { w: +w, h: +h, sep: ':' };
    },
    PAIRS,
  ],
  'a pair': [
    [1, 1],
    () =>
      ([w, h]) => ({ w, h }),
    PAIRS,
  ],
};

export const SHAPE_TEXTS = {
  object: ['uploads', 'a.com, b.com', '*.a.com, b.com', 'a, b', 'read write', 'all', 'none', '["a", "b"]'],
  boolean: ['off', 'yes', 'true', 'require', 'disable', 'uploads'],
  number: ['0.10', '80', '644', '0644', '0755', 'auto', '/tmp/app.sock'],
};

/** What a class between the base and an adopted field does to a list, and to a map. */
export const GETTERS = {
  none: undefined,
  adds: (inherited) => (Array.isArray(inherited) ? [...inherited, 'timed'] : { ...inherited, timed: 'yes' }),
  overrides: (inherited) => (Array.isArray(inherited) ? ['first', ...inherited] : { ...inherited, accept: 'json' }),
  filters: (inherited) =>
    Array.isArray(inherited)
      ? inherited.filter((item) => item !== 'csv')
      : Object.fromEntries(Object.entries(inherited).filter(([, value]) => value !== 'csv')),
};
