// Runs the rows of the table. One request runs alone, two then edit all that they can reach at once, and a third looks.
import { createApp } from './app.js';
import { isInGroup, SOURCES } from './table.js';

/** Every array of marks in a value. */
function marksIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  if (value.marks) return [typeof value.marks === 'function' ? value.marks() : value.marks];
  return Object.values(value).flatMap(marksIn);
}

/** Reads in each way, adds the mark if one is given, and returns the marks that each read had. */
async function visit(ways, mark) {
  let seen = '';
  for (const way in ways) {
    const value = ways[way]();
    const reached = marksIn(value instanceof Promise ? await value : value);
    seen += `${way}: [${reached.join('] [')}]; `;
    for (const marks of mark ? reached : []) if (!marks.includes(mark)) marks.push(mark);
  }
  return seen;
}

/** Returns a function that runs one row on this library. `file` writes a file, and returns its path. */
export function runnerFor(library, file) {
  const { defineDsl, dslAccessor, dslInfo, dslValues, withDsl } = library;
  class Current {}
  dslAccessor(Current, 'tenant', { default: 'none', scoped: true });
  dslAccessor(Current, 'unrelated', 0);
  const Item = defineDsl((t) => ({ marks: t.any() }));

  const paths = new Map();
  const pathOf = (text) => paths.get(text) ?? paths.set(text, file(`${paths.size}.json`, text)).get(text);

  // All accessors of one name share a cache version, which a write replaces if a subclass has read the value.
  class Other {}
  dslAccessor(Other, 'things', 0);
  class Dependent extends Other {}
  Dependent.things();
  const invalidate = () => Other.things(0);

  function waysOf({ reader }, { kind, form }) {
    const call = () => (form === 'property' ? reader.things : reader.things());
    return {
      call,
      ...(kind === 'map' && { singular: () => ['first', 'member'].map((key) => reader.thing(key)) }),
      dslValues: () => dslValues(reader).things,
      dslInfo: () => dslInfo(reader, 'things').value,
      'nested scope': () => withDsl(Current, { unrelated: 1 }, call),
      invalidated: () => (invalidate(), call()),
    };
  }

  return async (row) => {
    const app = createApp(library, row, { Current, Item, pathOf });
    const ways = waysOf(app, row);
    const { opening, inRequest } = SOURCES[row.source];
    const request = (tenant, work) => {
      const values = opening ? { things: opening(app) } : {};
      return withDsl.request(app.Model, isInGroup(row) ? { group: values } : values, async () => {
        Current.tenant(tenant);
        inRequest?.(app);
        return (await work(tenant)).map((seen) => seen.replaceAll(tenant, 'own'));
      });
    };
    const look = async () => [await visit(ways)];
    const edit = async (tenant) => [await visit(ways, tenant), await visit(ways)];
    const outside = (mark) => visit({ outside: ways.invalidated }, mark);

    await outside('start-up');
    const before = await outside();
    const alone = await request('@alone', edit);
    const between = await outside();
    if (between !== before) return { isApart: false, before, alone, after: between };
    const together = await Promise.all([request('@first', edit), request('@second', edit)]);
    const [third] = await request('@third', look);
    const after = await outside();
    // An edit's first visit sees its own marks in the later ways, which the third request does not make.
    const isApart =
      together.every((seen) => String(seen) === String(alone)) &&
      third === alone[0].replace(/,?own/g, '') &&
      after === before;
    return { isApart, before, alone, together, third, after };
  };
}
