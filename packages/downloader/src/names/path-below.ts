import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { safeName } from '@nget/filename-policy';
import { DownloadError } from '../errors.js';
import type { DownloaderHooks } from '../types.js';

/** The absolute path for `Job.path`. Throws if a symlink on the way could lead it out of `directory`. */
export function pathBelow(
  directory: string,
  segments: readonly string[],
  changeFilename: DownloaderHooks['changeFilename'],
  platform: string | undefined,
): string {
  const safe = (segment: string): string => safeName(segment, { restrict: ['nocontrol'], platform });
  let folder = directory;
  for (const segment of segments.slice(0, -1)) {
    folder = join(folder, safe(segment));
    if (lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink()) {
      throw new DownloadError('FILE_IO', `cannot write into ${folder}: it is a symlink`);
    }
  }
  const name = segments.at(-1) ?? '';
  const changed = changeFilename?.(name);
  return join(folder, changed && changed !== name ? safeName(changed, { platform }) : safe(name));
}
