import { enterTarget, groupIn } from '../core/all-accessors.js';
import { findOwnerState, type OwnRecord, pathOfView, type View } from '../core/state/index.js';
import { ownStatic, type PlainStatic, syncOwnProperty, takeOver } from '../core/statics/index.js';
import { announceChange, atomically, ownRecordOf, restoreWrite, viewsOf } from '../core/store/index.js';
import { usageError } from '../support/error-factories.js';
import { restorerOf } from '../support/objects.js';
import { publicFunction, runPublic } from '../support/stacks.js';
import type { DslSnapshot } from '../types/values.js';
import { setSealed } from './values.js';

/** Restores one owner. */
type Restorer = () => void;

function assertRestorable(view: View): void {
  if (Object.isExtensible(view.owner)) return;
  const fix = 'Restore before freezing, or use dslSeal, which a restore lifts.';
  throw usageError(pathOfView(view), 'a target open to writes', 'a frozen one', fix);
}

/** The owner's plain static. It is not a write, but assignment and adoption change it, so it is saved too. */
function plainStaticOf(view: View): PlainStatic | undefined {
  takeOver(view);
  const plainStatic = ownStatic(view);
  return view.declaration.property || typeof plainStatic?.descriptor.value !== 'function' ? plainStatic : undefined;
}

function isSameStatic(one: PlainStatic | undefined, other: PlainStatic | undefined): boolean {
  return !one === !other && Object.is(one?.descriptor.value, other?.descriptor.value);
}

function restoreIfChanged(view: View, saved: OwnRecord | undefined): void {
  const own = ownRecordOf(view.owner, view.nameRecord);
  if (own?.write === saved?.write && own?.reset === saved?.reset) return;
  assertRestorable(view);
  restoreWrite(view.owner, view.nameRecord, saved);
  syncOwnProperty(view);
}

const groupsOf = (views: View[]): object[] => views.flatMap((view) => groupIn(view) ?? []);

function save(owner: object, views: View[]): Restorer {
  const sealed = findOwnerState(owner)?.sealed;
  const saved = new Map(
    views.map((view) => {
      const plainStatic = plainStaticOf(view);
      return [
        view.nameRecord,
        { plainStatic, putBack: restorerOf(owner, view.nameRecord.name), own: ownRecordOf(owner, view.nameRecord) },
      ];
    }),
  );
  const groups = new Map(groupsOf(views).map((group) => [group, save(group, viewsOf(group))]));

  return () => {
    // An accessor declared after the snapshot is restored to having no write.
    const now = viewsOf(owner);
    for (const view of now) {
      const before = saved.get(view.nameRecord);
      restoreIfChanged(view, before?.own);
      if (!before || isSameStatic(plainStaticOf(view), before.plainStatic)) continue;
      assertRestorable(view);
      announceChange(owner, view.nameRecord, restorerOf(owner, view.nameRecord.name));
      before.putBack();
    }
    for (const group of groupsOf(now)) (groups.get(group) ?? blank(group))();
    if (findOwnerState(owner)?.sealed !== sealed) setSealed(owner, sealed);
  };
}

function blank(group: object): Restorer {
  return () => {
    setSealed(group, undefined);
    save(group, [])();
  };
}

/**
 * Saves the own writes of the targets and their nested groups, so that `restore` can put them back.
 *
 * @example
 * using snapshot = dslSnapshot(Model, User); // or: afterEach(dslSnapshot(Model, User).restore)
 */
export function dslSnapshot(...targets: object[]): DslSnapshot {
  return runPublic(dslSnapshot, () => {
    for (const target of targets.length ? targets : [undefined]) enterTarget(target, 'dslSnapshot');
    const restorers = targets.map((target) => save(target, viewsOf(target)));
    const restore = publicFunction((): void => atomically(() => restorers.forEach((each) => each())));
    // Compilers use this symbol for `using` where the engine has none.
    const dispose = (Symbol as { dispose?: symbol }).dispose ?? Symbol.for('Symbol.dispose');
    return { restore, [dispose]: restore } as DslSnapshot;
  });
}
