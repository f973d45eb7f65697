// Random programs of concurrent requests. Each request must observe what it observes when it runs alone.
// The library is a parameter, so that the compat suite can show that these programs find an earlier release's leaks.
import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import fc from 'fast-check';

export const shapes = fc.record({
  kind: fc.constantFrom('value', 'list', 'map'),
  instance: fc.constantFrom(true, 'copy', 'options'),
  override: fc.constantFrom('none', 'method', 'getter'),
  addsTenant: fc.boolean(),
  sharesInstance: fc.boolean(),
});
const step = fc.record({
  action: fc.constantFrom('edit', 'edit', 'editGroup', 'write', 'failedWrite', 'refresh', 'pause', 'pause'),
  onInstance: fc.boolean(),
});
export const requests = fc.array(fc.array(step, { minLength: 1, maxLength: 6 }), { minLength: 50, maxLength: 60 });

const wholeOf = (kind, marks) => ({ value: { first: { marks } }, list: [{ marks }], map: { first: { marks } } })[kind];

function createApp({ defineDsl, dslAccessor, dslProperties, loadConfigSync }, shape, path) {
  const { kind, instance, override, addsTenant } = shape;
  class Base {
    options = {};
  }
  dslAccessor(Base, 'tenant', { default: 'none', scoped: true });
  dslAccessor(Base, 'url', {
    writer(end) {
      return this.tenant() + end;
    },
  });
  const Log = defineDsl((t) => ({ marks: t.any({ default: [], scoped: true }) }));
  dslAccessor.nested(Base, 'log', Log, { instance: true });
  const validate = (value) => !JSON.stringify(value).includes('rejected');
  const options = { default: wholeOf(kind, []), scoped: true, instance, validate };
  if (override === 'getter') dslProperties(Base, { headers: { ...options, ...(kind !== 'value' && { kind }) } });
  else (dslAccessor[kind] ?? dslAccessor)(Base, 'headers', options);

  const extend = (inherited, tenant) =>
    !addsTenant ? inherited : kind === 'list' ? [...inherited, { tenant }] : { ...inherited, last: { tenant } };
  const Client = {
    none: () => class extends Base {},
    method: () =>
      class extends Base {
        static headers(...args) {
          return args.length ? super.headers(...args) : extend(super.headers(), this.tenant());
        }
      },
    getter: () =>
      class extends Base {
        static get headers() {
          return extend(super.headers, this.tenant());
        }
      },
  }[override]();
  return { Base, Client, shared: new Client(), config: loadConfigSync({ app: Base }, path) };
}

const headersOf = (owner, { override }) => (override === 'getter' ? owner.headers : owner.headers());

function serve({ withDsl }, { Base, Client, shared, config }, shape, steps, tenant) {
  const write = (marks) =>
    shape.override === 'getter'
      ? (Base.headers = wholeOf(shape.kind, marks))
      : Base.headers(wholeOf(shape.kind, marks));
  return withDsl.request(Base, { tenant }, async () => {
    const client = shape.sharesInstance ? shared : new Client();
    const seen = [];
    for (const { action, onInstance } of steps) {
      const owner = onInstance ? client : Client;
      if (action === 'edit') Object.values(headersOf(owner, shape))[0].marks.push(tenant);
      if (action === 'editGroup') owner.log().marks().push(tenant);
      if (action === 'write') write([`${tenant} wrote`]);
      if (action === 'failedWrite') expect(() => write(['rejected'])).to.throw('a valid value');
      if (action === 'refresh') config.refresh();
      if (action === 'pause') await setImmediate();
      seen.push(JSON.stringify([client, Client].map((each) => [headersOf(each, shape), each.log().marks()])));
      expect(Base.url(), 'the loaded value').to.equal('none/api');
    }
    return seen;
  });
}

/** `path` is a config file that sets `app.url` to `/api`. */
export async function checkRequests(library, path, shape, programs) {
  const app = createApp(library, shape, path);
  const outside = () => JSON.stringify([app.shared, app.Client].map((each) => headersOf(each, shape)));
  const before = outside();
  const together = await Promise.all(programs.map((steps, n) => serve(library, app, shape, steps, `tenant${n}`)));
  expect(outside(), 'outside the requests').to.equal(before);
  for (const [n, steps] of programs.entries()) {
    const alone = await serve(library, createApp(library, shape, path), shape, steps, `tenant${n}`);
    expect(together[n], 'what a request sees').to.eql(alone);
  }
}
