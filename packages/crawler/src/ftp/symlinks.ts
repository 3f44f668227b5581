import { lstatSync, mkdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, isAbsolute, join, posix, relative, sep } from 'node:path';

function isWithin(root: string, path: string): boolean {
  const way = relative(root, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/**
 * Makes a link, unless it would lead out of `root`. Its `..` steps all come first and start from a real
 * folder, so that no chain of such links leads out either.
 */
export function linkWithin(
  root: string,
  file: string,
  target: string,
  replace: boolean,
  platform: string = process.platform,
): boolean {
  if (posix.isAbsolute(target) || /[\\:]/.test(platform === 'win32' ? target : '')) return false;
  const tidy = posix.normalize(target);
  mkdirSync(dirname(file), { recursive: true });
  if (!isWithin(realpathSync(root), join(realpathSync(dirname(file)), tidy))) return false;
  const found = lstatSync(file, { throwIfNoEntry: false });
  if (found && !replace) return true;
  if (found && !found.isDirectory()) rmSync(file);
  symlinkSync(tidy, file);
  return true;
}
