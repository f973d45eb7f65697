// Builds the application for one row of the table. The library is a parameter, so that an earlier release can run it.
import { CONVERSIONS, COPIES, data, isInGroup, SOURCES } from './table.js';

const WHOLES = {
  value: (item) => item,
  list: (item) => (item ? [item] : []),
  map: (item) => (item ? { first: item } : {}),
};

/** The content of the config file for a row. It loads into the target `app`. */
function fileFor(row) {
  const values = { things: WHOLES[row.kind](data()) };
  return JSON.stringify({ app: isInGroup(row) ? { group: values } : values });
}

function declare({ defineDsl, dslAccessor, dslProperties }, { Base }, row, options) {
  const { kind, form, instance } = row;
  if (kind !== 'value') options.singular = 'thing';
  if (isInGroup(row)) {
    const Group = defineDsl((t) => ({ things: (t[kind] ?? t.any)(options) }));
    return (more) => dslAccessor.nested(Base, 'group', Group, { instance, ...more });
  }
  let first = { ...options, instance };
  return (more) => {
    if (form === 'property') dslProperties(Base, { things: { kind, ...first, ...more } });
    else (dslAccessor[kind] ?? dslAccessor)(Base, 'things', { ...first, ...more });
    first = {};
  };
}

function subclassOf(app, { form }, override) {
  if (!override) return class extends app.Base {};
  if (form === 'property') {
    return class extends app.Base {
      static get things() {
        return override(app, () => super.things);
      }
    };
  }
  return class extends app.Base {
    static things() {
      return override(app, () => super.things());
    }
  };
}

export function createApp(library, row, { Current, Item, pathOf }) {
  const { dslAssign, dslEdit, dslMemberDecorator, loadConfigSync } = library;
  const { kind, scoped, inherit, reader } = row;
  const source = SOURCES[row.source];

  class Base {
    options = {};
  }
  const ownerIn = (host) => (isInGroup(row) ? host.group() : host);
  const app = {
    kind,
    Base,
    Current,
    Item,
    whole: WHOLES[kind],
    write: (things) => dslAssign(ownerIn(app.Model), { things }),
    edit: (changes) => dslEdit(ownerIn(app.Model), 'things', changes),
    add: () => app.edit(kind === 'list' ? { append: [data()] } : { set: { first: data() } }),
    load: () => loadConfigSync({ app: app.Model }, pathOf(fileFor(row))),
    decorate: (options) =>
      dslMemberDecorator(Base, 'things', data, options)()(options ? app.Model : app.Model.prototype, 'member'),
    defineField: (value) =>
      Object.defineProperty(app.Model, 'things', { value, writable: true, enumerable: true, configurable: true }),
  };

  const options = { copy: COPIES[row.copy], inherit, ...CONVERSIONS[row.conversion](app), ...source.options?.(app) };
  const redeclare = declare(library, app, row, options);
  // A scoped accessor takes no permanent write, so it becomes scoped after start-up has written it.
  redeclare({ scoped: scoped && !source.atStart });
  app.Model = subclassOf(app, row, source.override);
  source.atStart?.(app);
  if (scoped && source.atStart) redeclare({ scoped });

  const host = reader.includes('instance')
    ? new app.Model()
    : reader === 'a subclass'
      ? class extends app.Model {}
      : app.Model;
  app.reader = ownerIn(host);
  return app;
}
