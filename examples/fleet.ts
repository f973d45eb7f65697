// Loads shared defaults and then production, and resolves each setting from the most specific place that has it.
import { loadConfig } from 'dsl-accessor/config';
import { defineTree, find, findDeferred } from 'dsl-accessor/tree';

const Fleet = defineTree({ arrays: ['port'], maps: ['role'] });
const files = ['shared', 'production'].map((name) => new URL(`config/${name}.js`, import.meta.url));
const { fleet } = (await loadConfig({ fleet: Fleet }, files)).values;

for (const role of Object.keys(find(fleet, 'production', 'role') as object)) {
  const setting = (key: string): unknown => findDeferred(fleet, 'production', 'role', role, key);
  const keys = ['image', 'size', 'public', 'port'];
  console.log(`${role}: ${keys.map((key) => `${key}=${JSON.stringify(setting(key))}`).join(' ')}`);
}
