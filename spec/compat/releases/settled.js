// Where releases 0.2.0, 0.3.0 and 0.4.0 disagree: what stands. The page on upgrading has each of these differences.
import { SETTINGS, WRITERS } from './parts.js';

const [TWO, THREE, FOUR, ERROR] = ['0.2.0', '0.3.0', '0.4.0', 'an error'];
export const BOOLEAN = /^(true|false|1|0|yes|no|on|off)$/;

/** Where a file's value is a whole value, item or entry of each kind. */
export const PLACES = { value: ['alone'], list: ['item'], map: ['debug', 'other'] };

export const isVariable = ({ format }) => format === 'env' || format === 'variable';
const purposeOf = ({ setting }) => SETTINGS[setting]?.[1];
const defaultOf = ({ setting }) => SETTINGS[setting]?.[0].default;

/** Whether the text meets a writer by itself, and not as a part of an array or an object. */
function meetsWriter({ writer, text, kind, place }) {
  return !!writer && text !== undefined && (!place || PLACES[kind].includes(place));
}

function isUnderNewKey(program) {
  const { kind, place, text } = program;
  const key = ['debug', 'other'].includes(place) ? place : kind === 'map' && /^\{"(\w+)"/.exec(text)?.[1];
  const fallback = defaultOf(program);
  return !!key && typeof fallback === 'object' && !(key in fallback) && !(fallback instanceof Date);
}

/** Programs of 0.3.0 that changed with 0.4.0, and that stay so. */
export const STAYING = [
  {
    name: "a file's text with commas reaches a writer that takes text",
    applies: (program) =>
      /one or many|wildcard|directory for each/.test(program.shape) &&
      !isVariable(program) &&
      /^[^[].*,/.test(program.text),
    stands: FOUR,
  },
  {
    name: "a variable's text that a writer passes on over a default that is no text is an error",
    applies: (program) =>
      /socket|or none/.test(program.shape) &&
      isVariable(program) &&
      !BOOLEAN.test(program.text) &&
      !/^\d/.test(program.text),
    stands: ERROR,
  },
  {
    name: 'a getter over super has the last word on an adopted field',
    applies: ({ about, getter }) => about === 'field' && getter !== 'none',
    stands: FOUR,
  },
  {
    name: "a mixin's once default that takes its owner runs for each class that extends it",
    applies: ({ takesOwner }) => takesOwner,
    stands: FOUR,
  },
  {
    name: "a writer that reads a file's text gets it",
    applies: (program) => /file mode|words|preset/.test(program.shape) && !isVariable(program),
    stands: FOUR,
  },
];

/** What 0.3.0 and 0.4.0 corrected in the releases before them. */
export const EARLIER = [
  {
    name: 'a whole number that would be rounded is an error, in any base',
    applies: (program, released) =>
      /^(0x2000|9007)/.test(program.literal) &&
      (isUnderNewKey(program) || !/'(0x2|9007199254740993)|3n/.test(released[THREE])),
    stands: ERROR,
  },
  {
    name: "TOML's time with no offset is local",
    applies: ({ literal }) => literal === '2025-01-31T09:00:00',
    stands: (released) =>
      released[THREE]?.replace(/\b\w+ (?=2025-)/, '')
        .replace('T09:', 'T14:')
        .replace(' 04:', ' 09:')
        .replace('1738314', '1738332') ?? null,
  },
  {
    name: 'a key that has no default is not typed by another',
    applies: (program, released) => isUnderNewKey(program) && !/NaN/.test(released[TWO]),
    stands: (released) => released[TWO] ?? released[THREE]?.replace('lang: false', "lang: 'no'") ?? null,
  },
  {
    name: 'text of which a writer makes NaN or an invalid date is an error',
    applies: (program, released) =>
      meetsWriter(program) && /NaN|Invalid Date/.test(released[isUnderNewKey(program) ? TWO : THREE]),
    stands: ERROR,
  },
  {
    name: 'a writer that takes any text for true gets only the words for a boolean',
    applies: (program) =>
      meetsWriter(program) &&
      ['Boolean', 'negate'].includes(program.writer) &&
      !BOOLEAN.test(program.text) &&
      !(program.kind === 'list' && isVariable(program) && program.text === '[0.50, 1.5]') &&
      !(program.kind === 'map' && isVariable(program)),
    stands: ERROR,
  },
  {
    name: "a variable's text that a writer passes on unread is an error",
    applies(program, released) {
      const { writer, text, setting } = program;
      // A computed default is asked for its type only by text that spells a boolean or a number.
      const isTyped = released[TWO] === null || (setting === 'a computed number' && BOOLEAN.test(text));
      const isUnread = /same|clamp|increment|distinct/.test(writer) && /^(\[ )?'/.test(released[THREE]);
      return isVariable(program) && isTyped && isUnread && !/text|schema/.test(purposeOf(program));
    },
    stands: ERROR,
  },
  {
    name: 'over a default that is a word, a number of JSON or TOML, or in an array, is a number',
    applies: ({ literal, text, format, place, setting, writer }, released) =>
      /'auto'|'-q'/.test(setting) &&
      writer !== 'trim' &&
      (text
        ? text === '[0.50, 1.5]' && /'0.50', 1.5/.test(released[THREE])
        : /^(\d\.|1[e0]|0[ox])/.test(literal) && (format !== 'yaml' || place === 'item')),
    stands: (released) =>
      released[THREE]?.replace(/'([\d.e_oxF]+)'/, (_, number) => Number(number.replace('_', ''))) ?? null,
  },
  {
    name: 'a JSON array, a boolean or a plain number in quotes is that value for a writer that has no way with its text',
    applies(program, released) {
      const { text, writer, kind, setting } = program;
      if (!meetsWriter(program) || isVariable(program) || released[TWO] === released[THREE]) return false;
      const isArray = text.startsWith('[') && kind === 'value' && purposeOf(program) === 'array';
      const isBoolean =
        BOOLEAN.test(text) && (writer === 'enabled' || (/words|flat/.test(writer) && /false/.test(setting)));
      const isNumber =
        /^[1-9]\d*$|^0$/.test(text) && ((writer === 'flat' && kind !== 'value') || /NaN/.test(released[TWO]));
      return isArray || isBoolean || isNumber;
    },
    stands: THREE,
  },
  {
    name: "a writer that was made for text gets a file's text",
    applies: (program, released) =>
      meetsWriter(program) && !isVariable(program) && WRITERS[program.writer][2] && released[TWO] !== null,
    stands: TWO,
  },
  {
    name: "a plain scope gets the very object that its default looked up by the scope's own value",
    applies: ({ scoped, opener, sids }) => /lookup|wrapped/.test(scoped) && opener === 'withDsl' && sids.every(Boolean),
    stands: TWO,
  },
  {
    name: 'plain data that scopes would share is copied for each',
    applies: ({ about }) => about === 'scope',
    stands: THREE,
  },
  {
    name: 'a key with nothing after it leaves an array or an object alone',
    applies: (program) => program.literal === '' && /array|object/.test(purposeOf(program)),
    stands: THREE,
  },
  {
    name: "text, and a number's spelling, take the setting's type in files too, and from any default",
    applies: (program, released) =>
      purposeOf(program) !== 'any' && released[TWO] !== released[THREE] && released[TWO] !== null,
    stands: THREE,
  },
];
