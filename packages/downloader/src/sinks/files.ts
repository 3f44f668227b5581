import {
  closeSync,
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  unlinkSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fitName } from '@nget/filename-policy';
import { OVERLAP_BYTES } from '../plan/version.js';
import { renameFile } from './rename.js';

const COMPARED_BYTES = 1024 * 1024;

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Opens a new file, and makes its folder if need be. Returns undefined if the name is taken. */
export function createExclusive(path: string, mode?: number): number | undefined {
  for (let madeFolder = false; ; madeFolder = true) {
    try {
      return openSync(path, 'wx+', mode);
    } catch (error) {
      if (errorCode(error) === 'EEXIST') return undefined;
      if (errorCode(error) !== 'ENOENT' || madeFolder) throw error;
      mkdirSync(dirname(path), { recursive: true });
    }
  }
}

export function writeAt(fd: number, bytes: Buffer, position: number): void {
  for (let done = 0; done < bytes.length; )
    done += writeSync(fd, bytes, done, bytes.length - done, position + done);
}

export function readSpan(path: string, start: number, end: number): Buffer {
  const bytes = Buffer.allocUnsafe(end - start);
  if (bytes.length === 0) return bytes;
  const fd = openSync(path, 'r');
  try {
    return bytes.subarray(0, readSync(fd, bytes, 0, bytes.length, start));
  } finally {
    closeSync(fd);
  }
}

/** Whether a file starts as the regular file `start`, judged by the last bytes of that. */
export function beginsWith(file: string, start: string): boolean {
  const stats = lstatSync(start, { throwIfNoEntry: false });
  if (!stats?.isFile()) return false;
  const from = Math.max(0, stats.size - OVERLAP_BYTES);
  return readSpan(start, from, stats.size).equals(readSpan(file, from, stats.size));
}

/** Whether `file` starts with every byte of `old`, if that is a regular file. */
export function onlyExtends(file: string, old: string): boolean {
  const stats = lstatSync(old, { throwIfNoEntry: false });
  const size = stats?.isFile() ? stats.size : 0;
  for (let start = 0; start < size; start += COMPARED_BYTES) {
    const end = Math.min(size, start + COMPARED_BYTES);
    if (!readSpan(old, start, end).equals(readSpan(file, start, end))) return false;
  }
  return true;
}

export function moveOrCopy(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    copyFileSync(from, to);
    remove(from);
  }
}

export function remove(path: string): void {
  try {
    unlinkSync(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
  }
}

/** For steps that some file systems refuse, and that no byte of the file depends on. */
export function tolerate(step: () => void): void {
  try {
    step();
  } catch {}
}

/** Makes `NAME` into `NAME.1`, that into `NAME.2`, and so on up to `count`. */
export function rotateBackups(file: string, count: number, platform: string | undefined): void {
  if (count === 0 || !existsSync(file)) return;
  const nameOf = (number: number): string => (number === 0 ? file : numbered(file, number));
  for (let number = count; number > 0; number--) {
    if (existsSync(nameOf(number - 1))) renameFile(nameOf(number - 1), nameOf(number), platform);
  }
}

export function numbered(file: string, number: number): string {
  return join(dirname(file), fitName(basename(file), `.${number}`));
}
