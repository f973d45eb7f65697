import { untracked } from '../core/defaults/index.js';
import { runtime } from '../core/state/index.js';
import { outsideOtherVersions } from '../core/versions/index.js';
import { publicFunction, runPublic, trimStack } from '../support/stacks.js';
import { Loader } from './loader.js';
import { planOf } from './plan.js';
import { finish } from './steps.js';
import type { Config, ConfigOptions, ConfigSections, ConfigValues, Paths, SyncConfig } from './types.js';

/** Binds a refresh to the scopes that are open now. Everyone reads what it loads, so its caller's must not count. */
function inScopesOfNow<T>(refresh: () => T): () => T {
  const inThoseScopes = runtime.scopes?.capture();
  return () => untracked(() => outsideOtherVersions(() => (inThoseScopes ? inThoseScopes(refresh) : refresh())));
}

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
  paths: Paths<S>,
  options: ConfigOptions<S> = {},
): Promise<Config<S>> {
  try {
    const loader = new Loader(planOf('loadConfig', sections, paths, options), { canWait: true });
    const load = (): Promise<void> => finish(loader.load());
    const reload = inScopesOfNow(load);
    await load();
    return configOf(loader, async function refresh(): Promise<void> {
      try {
        await reload();
      } catch (error) {
        throw trimStack(error, refresh);
      }
    });
  } catch (error) {
    throw trimStack(error, loadConfig);
  }
}

/**
 * A synchronous `loadConfig`, for the top of a module. It supports the config modules that `require` can load.
 *
 * @example
 * loadConfigSync({ db: Db }, ['config.yaml', { path: '.env.local', optional: true }], { env: 'SHOP', check: true });
 */
export function loadConfigSync<S extends ConfigSections>(
  sections: S,
  paths: Paths<S>,
  options: ConfigOptions<S> = {},
): SyncConfig<S> {
  return runPublic(loadConfigSync, () => {
    const loader = new Loader(planOf('loadConfigSync', sections, paths, options), { canWait: false });
    // A synchronous load never yields, so one step finishes it.
    const load = (): void => void loader.load().next();
    load();
    return configOf(loader, publicFunction(inScopesOfNow(load)));
  });
}
