// Loads a YAML file, a .env file and the environment into two classes, and shows where each value came from.
import { dsl, dslExplain, type Dsl, type DslList } from 'dsl-accessor';
import { loadConfig } from 'dsl-accessor/config';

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

// As an operator would, unless you have: try SHOP_MAILER_TIMEOUT=9, and SHOP_MAILER_TIMEOUT=5s.
process.env.SHOP_MAILER_TIMEOUT ??= '5';

const files = ['shop.yaml', 'shop.env'].map((name) => new URL(`config/${name}`, import.meta.url));
await loadConfig({ mailer: Mailer, store: Store }, files, { env: 'SHOP' });

console.log(`${dslExplain(Newsletter)}\n\n${dslExplain(Store)}`);
