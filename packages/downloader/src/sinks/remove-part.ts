import { lstatSync } from 'node:fs';
import { remove } from './files.js';
import { PartFile } from './part-file.js';
import { BusyError, PartLock, partPath } from './part-lock.js';

/** Removes what an unfinished download of a file left, with or without a state, unless that is still running. */
export function removePart(file: string): void {
  const isThere = (): boolean => lstatSync(partPath(file), { throwIfNoEntry: false })?.isFile() === true;
  if (!isThere() && !new PartLock(file).exists) return;
  const part = new PartFile({ file }, undefined, undefined, {});
  try {
    part.lock();
    if (isThere()) remove(partPath(file));
  } catch (error) {
    if (!(error instanceof BusyError)) throw error;
  } finally {
    part.abandon(false);
  }
}
