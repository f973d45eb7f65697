import { enterTarget, groupIn, viewNamed } from '../core/all-accessors.js';
import { forgetDefault, forgetDefaults } from '../core/defaults/index.js';
import type { View } from '../core/state/index.js';
import { atomically, viewsOf } from '../core/store/index.js';
import { runPublic } from '../support/stacks.js';
import type { Name } from '../support/types.js';
import type { Constrained } from '../types/shapes.js';
import type { DslName, ValueOf } from '../types/values.js';

/** For an instance, forgets its class's default. */
function forgetOne(view: View): unknown {
  const group = groupIn(view.classView ?? view);
  return group ? forgetAll(group) : forgetDefault(view.classView ?? view);
}

function forgetAll(target: object): void {
  forgetDefaults(viewsOf(target).find(({ classView }) => classView)?.classView!.owner ?? target);
}

/**
 * Makes computed defaults run again at their next read, on the target and its subclasses. With no name, it covers all
 * defaults except `once` ones. With the name of a `once` default, it returns the existing resource, if any, for you to
 * close.
 *
 * @example
 * await dslForget(Client, 'pool')?.end();
 */
export function dslForget<T extends object, K extends DslName<T>>(target: T, name: K): ValueOf<T[K]> | undefined;
export function dslForget<T, K extends DslName<T>>(target: Constrained<T>, name: K): ValueOf<T[K]> | undefined;
export function dslForget(target: object): undefined;
export function dslForget(target: unknown, name?: Name): unknown {
  return runPublic(dslForget, () => {
    enterTarget(target, 'dslForget');
    // Watchers are notified when a transaction ends.
    return atomically(() => (name === undefined ? forgetAll(target) : forgetOne(viewNamed(target, name))));
  });
}
