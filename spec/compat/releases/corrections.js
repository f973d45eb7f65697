// The corrections of 1.0.0. Wherever 0.4.0 gave a value, this build gives the same unless one of these applies.
import { BOOLEAN, isVariable, PLACES } from './settled.js';

const [THREE, FOUR] = ['0.3.0', '0.4.0'];

/** What 0.4.0 gave, less the directories that a writer made of text which was not the user's. */
function withoutInvented(released) {
  const [, value] = /^\{ value: (.*), made: /.exec(released[FOUR]);
  return `{ value: ${value}, made: ${value.startsWith('[') ? value : `[ ${value} ]`} }`;
}

export const CORRECTIONS = [
  {
    name: 'a writer gets no text that the user did not write',
    applies: (program, released) => !isVariable(program) && /made: /.test(released[FOUR]),
    stands: withoutInvented,
  },
  {
    name: "a writer that makes only its fallback of a file's text gets the value",
    applies: ({ shape, text }) =>
      /or nothing|^a number, or/.test(shape) || (shape === 'a file mode' && text === '0.10'),
    stands: THREE,
  },
  {
    name: 'a boolean word is text only for a writer that gives one boolean for both',
    applies: ({ shape, text }) => shape === 'a switch with options' && BOOLEAN.test(text),
    stands: THREE,
  },
  {
    name: 'any writer but Boolean decides what a misspelt word means',
    applies: ({ shape, writer, text }, released) =>
      (shape === 'a mode' || writer === 'negate') && !!text && released[FOUR] === null,
    stands: THREE,
  },
  {
    name: 'what stands in for a resource is shared',
    applies: ({ about, standIn }) => about === 'resource' && standIn !== 'none',
    stands: () => "{ url: 'fake', isShared: true }",
  },
  {
    name: 'a TOML date is text where the accessor wants text',
    applies({ literal, setting, writer, kind, place }) {
      if (!/^2025/.test(literal)) return false;
      if (/String|z\.string/.test(setting)) return PLACES[kind].includes(place);
      return !writer && /'/.test(setting) && place === (/-q/.test(setting) ? 'item' : 'alone');
    },
    stands: (_, { literal, place }) =>
      ({ alone: `'${literal}'`, item: `[ '${literal}' ]` })[place] ??
      `[Object: null prototype] { ${place}: '${literal}' }`,
  },
  {
    name: 'an integer keeps every digit',
    applies: ({ literal, setting, writer, place }) =>
      literal === '0x20000000000001' && setting === 'a default of 5n' && !writer && place === 'alone',
    stands: () => '9007199254740993n',
  },
];

/** The result that 1.1.0 corrects, if any: a variable's boolean word goes to a writer that ignores booleans. */
export function correctedSince(program, released) {
  const { writer, text, setting } = program;
  const isCorrected = isVariable(program) && writer === 'yes' && text === 'yes' && /false|true|Boolean/.test(setting);
  return isCorrected ? released?.replace('false', 'true') : undefined;
}
