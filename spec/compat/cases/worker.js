import { dslAccessor } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';

const pause = () => new Promise((resolve) => setTimeout(resolve, 50));
let runs = 0;

class Current {}
dslAccessor(Current, 'tenant', { scoped: true, required: true });
dslAccessor(Current, 'level');
dslAccessor(Current, 'db', async (current) => (await pause(), current.tenant()));
dslAccessor(Current, 'client', async (current) => (await pause(), `client of ${await current.db()}`));
dslAccessor(Current, 'shared', async () => (await pause(), `run ${++runs}`));
dslAccessor(Current, 'pool', { once: true, default: async () => (await pause(), `run ${++runs}`) });

const nest = (level) => withDsl(Current, { level }, () => (level < 100 ? nest(level + 1) : Current.tenant()));

export default {
  fetch(request) {
    const [, name, tenant] = new URL(request.url).pathname.split('/');
    const answer = async () => new Response(await (name === 'nest' ? nest(0) : Current[name]()));
    return withDsl.request(Current, { tenant }, answer);
  },
};
