import { lstatSync } from 'node:fs';
import { PartFile } from './part-file.js';
import type { FileOptions } from './sink.js';

/** Gives a file new bytes in one step, keeping its permissions and, by default, its modification time. */
export function replaceFile(
  file: string,
  bytes: Uint8Array,
  modified?: Date,
  options: FileOptions = {},
): void {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  const part = new PartFile({ file }, undefined, stats, options);
  try {
    part.begin({ total: bytes.length });
    part.write(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    part.commit(modified ?? stats?.mtime);
  } catch (error) {
    part.abandon(false);
    throw error;
  }
}
