import { beginsWith, remove } from './files.js';
import { leftoverOf } from './leftover.js';
import { BusyError, PartLock, partPath } from './part-lock.js';

/**
 * Removes what unfinished downloads to `name` left, now that the file `whole` holds all of it. A part goes only if a
 * state names it, or if its bytes are the start of that file: a kill can leave a brief part, which has no state.
 */
export function removeStrays(name: string, whole: string = name): void {
  const lock = new PartLock(name);
  try {
    if (lock.exists) {
      const state = lock.acquire();
      try {
        const left = state && leftoverOf(name, state);
        if (left) remove(left.path);
      } finally {
        lock.release(undefined);
      }
    }
    if (beginsWith(whole, partPath(name))) remove(partPath(name));
  } catch (error) {
    if (!(error instanceof BusyError)) throw error;
  }
}
