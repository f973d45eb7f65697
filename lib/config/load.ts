import { Loader } from './loader.js';
import { finish, finishNow } from './pace.js';
import { planOf } from './plan.js';
import type { Config, ConfigOptions, ConfigSections, ConfigValues, Paths, SyncConfig } from './types.js';

function configOf<S, R>(loader: Loader, refresh: () => R): Omit<Config<S>, 'refresh'> & { refresh: () => R } {
  return {
    get values() {
      return loader.latest.values as ConfigValues<S>;
    },
    get unusedEnv() {
      return loader.latest.unusedEnv;
    },
    paths: Object.freeze(loader.plan.files.map(({ path }) => path)),
    refresh,
  };
}

/**
 * Fills classes, DSLs and trees from files, in order, and then from the environment. A file that is a module is
 * code, and runs with full rights.
 *
 * @example
 * await loadConfig({ mailer: Mailer }, ['config.yaml', '.env'], { env: 'SHOP', check: true });
 * Mailer.timeout(); // 5, from SHOP_MAILER_TIMEOUT=5
 */
export async function loadConfig<S extends ConfigSections>(
  sections: S,
  paths: Paths,
  options: ConfigOptions<S> = {},
): Promise<Config<S>> {
  const loader = new Loader(planOf('loadConfig', sections, paths, options), { canWait: true });
  const refresh = (): Promise<void> => finish(loader.load());
  await refresh();
  return configOf(loader, refresh);
}

/**
 * `loadConfig` with no promise, for the top of a module. It takes the modules that `require` can load.
 *
 * @example
 * loadConfigSync({ db: Db }, ['config.yaml', { path: '.env.local', optional: true }], { env: 'SHOP', check: true });
 */
export function loadConfigSync<S extends ConfigSections>(
  sections: S,
  paths: Paths,
  options: ConfigOptions<S> = {},
): SyncConfig<S> {
  const loader = new Loader(planOf('loadConfigSync', sections, paths, options), { canWait: false });
  const refresh = (): void => finishNow(loader.load());
  refresh();
  return configOf(loader, refresh);
}
