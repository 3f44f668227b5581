import { lstatSync, renameSync } from 'node:fs';
import { DownloadError } from '../errors.js';

/** Virus scanners and indexers hold a new file for a moment. A program that holds it longer will not let go soon. */
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 700];

/** Renames a file. Windows refuses while either name is open in another program, so there it is tried again. */
export function renameFile(from: string, to: string, platform: string = process.platform): void {
  for (let attempt = 0; ; attempt++) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      const mayBeOpen = platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(code);
      if (!mayBeOpen || lstatSync(to, { throwIfNoEntry: false })?.isDirectory()) throw error;
      const pause = PAUSES_MS[attempt];
      if (pause === undefined) {
        const cause = 'one of them is read-only or open in another program; close it and run again with -c';
        throw new DownloadError('FILE_IO', `cannot rename ${from} to ${to}: ${cause}`, error);
      }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}
