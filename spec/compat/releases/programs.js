import fc from 'fast-check';
import { GETTERS, LITERALS, RECENT_SHAPES, SCOPED, SETTINGS, SHAPE_TEXTS, SHAPES, TEXTS, WRITERS } from './parts.js';
import { RECENT } from './recent.js';

const oneOf = (items) => fc.constantFrom(...items);

const accessor = fc
  .record({ setting: oneOf(Object.keys(SETTINGS)), hasWriter: fc.boolean(), isCollection: fc.boolean() })
  .chain(({ setting, hasWriter, isCollection }) => {
    const [options, purpose] = SETTINGS[setting];
    const kinds = { array: ['list'], object: ['map'] }[purpose] ?? ('default' in options ? ['value'] : ['list', 'map']);
    const suits = isCollection && 'default' in options && kinds[0] !== 'value' ? 'any' : purpose;
    const writers = Object.keys(WRITERS).filter((name) => WRITERS[name][1].split(' ').includes(suits));
    return fc.record({
      setting: fc.constant(setting),
      kind: isCollection ? oneOf(kinds) : fc.constant('value'),
      writer: hasWriter && writers.length ? oneOf(writers) : fc.constant(undefined),
    });
  });

/** One text or literal, alone or as an item or under a key. */
function inputIn(format) {
  const text = fc.record({ text: oneOf(TEXTS) });
  const literals = LITERALS[format.replace('jsonc', 'json')];
  if (!literals) return text;
  const place = oneOf(['alone', 'alone', 'alone', 'item', 'debug', 'other']);
  const leaf = fc.oneof(text, fc.record({ literal: oneOf(literals) }));
  return fc.tuple(leaf, place).map(([each, where]) => ({ ...each, place: each.literal === '' ? 'alone' : where }));
}

const config = fc
  .tuple(accessor, oneOf(['json', 'jsonc', 'yaml', 'toml', 'env', 'variable']))
  .chain(([declared, format]) => inputIn(format).map((input) => ({ about: 'config', ...declared, format, ...input })))
  // A file's text for a whole collection is read as a variable's is, and its items then meet the writer as any do.
  .filter(({ kind, writer, place }) => kind === 'value' || !writer || place !== 'alone');

const scope = fc.record({
  about: fc.constant('scope'),
  scoped: oneOf(Object.keys(SCOPED)),
  opener: oneOf(['withDsl', 'request']),
  // Either each scope has a session of its own, or none has.
  sids: fc.oneof(fc.array(oneOf(['a', 'b']), { minLength: 2, maxLength: 3 }), fc.constant([null, null])),
  isNested: fc.boolean(),
  copy: oneOf([true, true, false]),
});

const writer = oneOf(Object.keys(SHAPES)).chain((shape) =>
  fc.record({
    about: fc.constant('writer'),
    shape: fc.constant(shape),
    text: oneOf(SHAPE_TEXTS[typeof SHAPES[shape][0]]),
    format: oneOf(['json', 'yaml', 'toml', 'env', 'variable']),
    place: fc.constant('alone'),
  }),
);

const field = fc.record({
  about: fc.constant('field'),
  kind: oneOf(['list', 'map']),
  cumulative: fc.boolean(),
  getter: oneOf(Object.keys(GETTERS)),
  inMixin: fc.boolean(),
  hasFieldAbove: fc.boolean(),
});

const resource = fc.record({
  about: fc.constant('resource'),
  takesOwner: fc.boolean(),
  hasClassBetween: fc.boolean(),
  standIn: oneOf(['none', 'written', 'scoped']),
});

/** Writers that only the last two releases are compared on, with the texts that suit each. */
const recentWriter = oneOf(Object.keys(RECENT_SHAPES)).chain((shape) =>
  fc.record({
    about: fc.constant('writer'),
    shape: fc.constant(shape),
    text: oneOf(RECENT_SHAPES[shape][2]),
    format: oneOf(['json', 'yaml', 'env', 'variable']),
    place: fc.constant('alone'),
  }),
);

export function recentProgramsOf(seed, numRuns) {
  return fc.sample(fc.noBias(fc.oneof(recentWriter, ...Object.values(RECENT))), { seed, numRuns });
}

export function programsOf(seed, numRuns) {
  const program = fc.oneof(
    { arbitrary: config, weight: 30 },
    { arbitrary: writer, weight: 4 },
    ...[scope, field, resource].map((arbitrary) => ({ arbitrary, weight: 1 })),
  );
  return fc.sample(fc.noBias(program), { seed, numRuns });
}
