import { randomBytes } from 'node:crypto';
import { access, constants, open, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { encodeBytes } from './encoding.js';

/** Where a chain of links ends, even if nothing is there yet. */
async function linkTarget(path: string): Promise<string> {
  const link = await readlink(path).catch((): undefined => undefined);
  return link === undefined ? path : linkTarget(resolve(await realpath(dirname(path)), link));
}

/**
 * Replaces a file in one step, with mode 0600; a failure leaves the old one. A link is followed, and a
 * device or FIFO is written in place.
 */
export async function writeCookieFile(path: string, text: string): Promise<void> {
  const bytes = encodeBytes(text);
  // This also refuses a loop of links.
  const existing = await stat(path).catch((error: NodeJS.ErrnoException): undefined => {
    if (error.code !== 'ENOENT') throw error;
  });
  if (existing && !existing.isFile()) return writeFile(path, bytes);
  // Renaming would replace a file that its owner made read-only.
  if (existing) await access(path, constants.W_OK);

  const target = await linkTarget(path);
  const temporary = join(dirname(target), `.cookies-${randomBytes(6).toString('hex')}.tmp`);
  const handle = await open(temporary, 'wx', 0o600);
  try {
    try {
      await handle.writeFile(bytes);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
