import { ruleFor } from './shared.js';

/** Runs rows, and returns those that break the manual, and those that a rule calls shared although they are not. */
export async function faultsIn(rows, run) {
  const faults = { crossing: [], needlesslyExcused: [] };
  for (const row of rows) {
    const outcome = await run(row);
    const rule = ruleFor(row);
    // With `inherit: false`, a reader may have nothing to edit.
    const hasEdited = outcome.alone[1].includes('own');
    if (!outcome.isApart && !rule) faults.crossing.push({ ...row, ...outcome });
    if (outcome.isApart && rule && hasEdited) faults.needlesslyExcused.push({ ...row, rule: rule.says });
  }
  return faults;
}
