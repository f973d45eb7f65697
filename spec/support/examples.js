// Turns the code blocks of a Markdown page into programs that check the results they show.
//
//   a `ts` block              starts a program if it begins with an import or a comment, and else continues the last one
//   `value; // => expected`   is compared
//   `call; // throws Name`    must throw an error of that name
//   a `text` block            is what the program prints
//   a `js` block              whose first line is `// path` is a file beside the program

const PRELUDE = `
const _show = (value: unknown): string =>
  JSON.stringify(value, (_, each: unknown) => (each === undefined || typeof each === 'function' ? '<' + typeof each + '>' : each));
function _same(actual: unknown, expected: unknown): void {
  if (_show(actual) !== _show(expected)) throw new Error('expected ' + _show(expected) + ', got ' + _show(actual));
}
function _throws(call: () => unknown, name: string): void {
  let thrown: unknown;
  try { call(); } catch (error) { thrown = (error as Error).name; }
  _same(thrown, name);
}
`;

export function examplesOf(markdown) {
  const examples = [];
  let files = {};
  for (const [, language, code] of markdown.matchAll(/^```(\w+)\n(.*?)^```$/gms)) {
    if (language === 'js') files[/^\/\/ (\S+)\n/.exec(code)[1]] = code;
    if (language === 'text') examples.at(-1).output += code;
    if (language !== 'ts') continue;
    if (/^(import|\/\/) /.test(code)) examples.push({ program: PRELUDE, output: '', checks: 0, files: {} });
    const example = examples.at(-1);
    const checked = code
      .replace(/^( *)(.+); \/\/ => (.+)$/gm, '$1_same($2, $3);')
      .replace(/^( *)(.+); \/\/ throws (\w+).*$/gm, "$1_throws(() => $2, '$3');");
    if (/\/\/ (=>|throws)/.test(checked)) throw new Error(`A result is not on the line of its statement:\n${code}`);
    example.checks += checked.match(/_same\(|_throws\(/g)?.length ?? 0;
    example.program += checked;
    Object.assign(example.files, files);
    files = {};
  }
  return examples;
}
