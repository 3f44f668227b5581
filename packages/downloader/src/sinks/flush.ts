import { closeSync, fsync, fsyncSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { errorCode, tolerate } from './files.js';

/** A file system that cannot flush is no reason to fail. */
function isRealFailure(error: unknown): boolean {
  return !['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(errorCode(error) ?? '');
}

/** Returns once the bytes of a file are on the disk. */
export function flush(fd: number): void {
  try {
    fsyncSync(fd);
  } catch (error) {
    if (isRealFailure(error)) throw error;
  }
}

export function flushInBackground(fd: number, done: (error: Error | undefined) => void): void {
  fsync(fd, (error) => done(error && isRealFailure(error) ? error : undefined));
}

/** Makes the name of a file last. Windows cannot open a folder, and does not need to. */
export function flushName(file: string): void {
  tolerate(() => {
    const fd = openSync(dirname(file), 'r');
    try {
      fsyncSync(fd);
    } finally {
      closeSync(fd);
    }
  });
}
