// The programs of 1.0.0 that 1.1.0 broke. Where one of these applies, this build does what 1.0.0 did. Everywhere else it
// does what 1.1.0 did, down to the last arguments of each callback and the facts of each error.
import { show } from './callbacks.js';
import { isVariable } from './settled.js';

const loadedBy = ({ text }) => [text, /^(true|yes|on|1)$|"on"/.test(text)].map((each) => show([each]));

export const RESTORATIONS = [
  {
    name: "a writer's last call has the loaded value",
    applies: (program, before, last) =>
      !!program.text &&
      before.value === last.value &&
      loadedBy(program).some((args) => before.last.includes(args) && !last.last.includes(args)),
  },
  {
    name: "a variable's boolean word that comes back unchanged is a boolean",
    applies: (program, before, last) =>
      isVariable(program) && before.value !== last.value && last.value === show(program.text),
  },
  {
    name: 'text is kept for a writer that makes NaN of its items',
    applies: (_, before, last) => /NaN/.test(last.value) && !/NaN/.test(before.value),
  },
  {
    name: 'a failed write throws its own error, although a check has read its accessor',
    applies({ entries = [], through }, before, last) {
      const written = entries.map(([name, value]) => `${name}=${show(value)}`).join();
      // A group's write ends at its first error, so a later `max` is not written either.
      const lacksMax = /max='30'/.test(written) || (through === 'group' && /step='30'.*max/.test(written));
      // A negative value is rejected before the check reads anything.
      return lacksMax && !/min=-/.test(written) && !/\.min'/.test(before.error) && /\.min'/.test(last.error);
    },
    // 1.1.0 goes on to the later writes, and so does this build.
    only: 'error',
  },
];
