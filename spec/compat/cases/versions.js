// Loads two versions, and prints what becomes of the programs in which they meet.
// Usage: versions.js <our library> <their library> <first | second>
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

const [ourPath, theirPath, order] = process.argv.slice(2);
const load = (path) => import(pathToFileURL(path));
if (order === 'second') await load(theirPath);
const ours = await load(ourPath);
const theirs = await load(theirPath);

async function outcomeOf(work) {
  try {
    return await work();
  } catch ({ message }) {
    return /another version.*peer dependency.*own copy/.test(message) ? 'refused' : message;
  }
}

/** A class of one version that has a tenant, and a way to serve three tenants in turn. */
function appOf({ dslAccessor, withDsl }) {
  class App {}
  dslAccessor(App, 'tenant', 'none');
  async function serve(handle) {
    const answers = [];
    for (const tenant of ['acme', 'zeta', 'nova'])
      answers.push(await outcomeOf(() => withDsl(App, { tenant }, handle)));
    return answers;
  }
  return { App, serve };
}

function declared({ dslAccessor }, options) {
  class Model {}
  dslAccessor(Model, 'table', options);
  return () => Model.table();
}

function separate(one, other) {
  const [{ App, serve }, around] = [appOf(one), appOf(other)];
  const table = declared(one, () => App.tenant());
  return other.withDsl(around.App, { tenant: 'other' }, () => serve(table));
}

function shared(one, other) {
  class Base {}
  class Sub extends Base {}
  one.dslAccessor(Base, 'key', { default: 'id', instance: true });
  other.dslAccessor(Sub, 'queue', { default: 'main', instance: true });
  const instance = new Sub();
  Sub.key('code');
  Sub.queue('mail');
  instance.key('own');
  instance.queue('also own');
  return [Base.key(), Sub.key(), Sub.queue(), instance.key(), instance.queue()];
}

async function meetings() {
  const withField = (App) =>
    class extends App {
      static tenant = 'field';
    };
  const ways = {
    redeclare: (App) => ours.dslAccessor(class extends App {}, 'tenant', 'own'),
    redeclareOverField: (App) => ours.dslProperties(withField(App), { tenant: {} }),
    adopt: (App) => ours.dslAdopt(withField(App)),
    assign: (App) => ours.dslAssign(App, { tenant: 'acme' }),
    reset: (App) => ours.dslReset(App, 'tenant'),
    scope: (App) => ours.withDsl(App, { tenant: 'acme' }, () => {}),
    request: (App) => ours.withDsl.request(class extends App {}, { tenant: 'acme' }, () => {}),
  };
  const outcomes = {};
  for (const [name, way] of Object.entries(ways))
    outcomes[name] = await outcomeOf(() => (way(appOf(theirs).App), 'done'));
  return outcomes;
}

/** What the defaults of `reader` give in the scopes of `scoping`. */
async function defaultsOf(reader, scoping) {
  const { App, serve } = appOf(scoping);
  const tenant = () => App.tenant();
  const hasOnce = !!reader.withDsl.request;
  return {
    sync: await serve(declared(reader, tenant)),
    async: await serve(declared(reader, () => setImmediate().then(tenant))),
    // The tenant is read by a default of its own version, beneath one of the reader's, beneath one of its own again.
    through: await serve(declared(scoping, declared(reader, declared(scoping, tenant)))),
    once: hasOnce ? await serve(declared(reader, { once: true, default: tenant })) : undefined,
    opened: await serve(declared(reader, () => scoping.withDsl(App, { tenant: 'its own' }, tenant))),
  };
}

console.log(
  JSON.stringify({
    separate: [await separate(ours, theirs), await separate(theirs, ours)],
    shared: [shared(ours, theirs), shared(theirs, ours)],
    meetings: await meetings(),
    redeclaredByThem: await outcomeOf(() => void theirs.dslAccessor(class extends appOf(ours).App {}, 'tenant', 1)),
    theirDefault: await defaultsOf(theirs, ours),
    ourDefault: await defaultsOf(ours, theirs),
  }),
);
