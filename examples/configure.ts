// Loads a deployment's files and variables into three classes, checks them, and shows where each value came from.
import { fileURLToPath } from 'node:url';
import { dsl, dslExplain, type Dsl, type DslList } from 'dsl-accessor';
import { loadConfigSync } from 'dsl-accessor/config';

class Mailer {
  @dsl({ type: String, required: true }) static host: Dsl<string>;
  @dsl({ type: Number, default: 30 }) static timeout: Dsl<number>;
  @dsl({ type: String, meta: { secret: true } }) static password: Dsl<string | undefined>;
}
class Newsletter extends Mailer {}

class Store {
  @dsl({ default: false }) static open: Dsl<boolean>;
  @dsl.list({ type: String }) static locales: DslList<string>;
}

class Db {
  @dsl({ type: URL, required: true, env: 'DATABASE_URL', meta: { secret: true } }) static url: Dsl<URL>;
  @dsl({ default: 10, validate: (size) => size > 0 || 'above 0' }) static poolSize: Dsl<number>;
}

const file = (name: string): string => fileURLToPath(new URL(`config/${name}`, import.meta.url));

// As an operator would, unless you have. To see a failed load, try SHOP_MAILER_TIMEOUT=5s SHOP_DB_POOL_SIZE=0.
process.env.SHOP_MAILER_TIMEOUT ??= '5';
if (!process.env.DATABASE_URL) process.env.DATABASE_URL_FILE ??= file('database-url');

loadConfigSync(
  { mailer: Mailer, store: Store, db: Db },
  [file('shop.yaml'), file('shop.env'), { path: file('.env.local'), optional: true }],
  { env: 'SHOP', check: true },
);

console.log([Newsletter, Store, Db].map(dslExplain).join('\n\n'));
