import { bodyOf, forUsers, leaving } from '../support/stacks.js';
import { Loader } from './loader.js';
import { finish } from './pace.js';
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
  paths: Paths<S>,
  options: ConfigOptions<S> = {},
): Promise<Config<S>> {
  try {
    const loader = new Loader(planOf('loadConfig', sections, paths, options), { canWait: true });
    await finish(loader.load());
    return configOf(loader, async function refresh(): Promise<void> {
      try {
        await finish(loader.load());
      } catch (error) {
        throw leaving(error, refresh);
      }
    });
  } catch (error) {
    throw leaving(error, loadConfig);
  }
}

/**
 * `loadConfig` with no promise, for the top of a module. It takes the modules that `require` can load.
 *
 * @example
 * loadConfigSync({ db: Db }, ['config.yaml', { path: '.env.local', optional: true }], { env: 'SHOP', check: true });
 */
export function loadConfigSync<S extends ConfigSections>(
  sections: S,
  paths: Paths<S>,
  options: ConfigOptions<S> = {},
): SyncConfig<S> {
  return bodyOf(loadConfigSync, () => {
    const loader = new Loader(planOf('loadConfigSync', sections, paths, options), { canWait: false });
    // A load that may not wait runs to its end in one step.
    const refresh = (): void => void loader.load().next();
    refresh();
    return configOf(loader, forUsers(refresh));
  });
}
