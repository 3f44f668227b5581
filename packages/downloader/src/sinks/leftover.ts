import { lstatSync } from 'node:fs';
import { basename } from 'node:path';
import { OVERLAP_BYTES } from '../plan/version.js';
import { readSpan } from './files.js';
import { thisBoot } from './owner.js';
import { partPath } from './part-lock.js';
import type { PartState } from './part-state.js';

/** How many further `.part` suffixes are tried when the usual name holds somebody else's file. */
const MAX_DETOURS = 8;

/** The part that an earlier run left, as its state describes it. */
export interface Leftover {
  path: string;
  state: PartState;
  mtimeMs: number;
  /** How much of the file can be relied on. Absent if it is not what the state describes. */
  size: number | undefined;
}

export function partPaths(file: string): string[] {
  const paths = [partPath(file)];
  while (paths.length <= MAX_DETOURS) paths.push(partPath(paths.at(-1) as string));
  return paths;
}

/** Bytes that were not flushed outlive a process, but after a power cut a file may have zeros in their place. */
function reliableSize(path: string, size: number, { flushed = size, boot }: PartState): number {
  if (flushed >= size) return size;
  const tail = readSpan(path, Math.max(flushed, size - OVERLAP_BYTES), size);
  return boot === thisBoot() && tail.some((byte) => byte !== 0) ? size : flushed;
}

export function leftoverOf(file: string, state: PartState): Leftover | undefined {
  const path = partPaths(file).find((candidate) => basename(candidate) === state.part);
  const stats = path ? lstatSync(path, { throwIfNoEntry: false }) : undefined;
  if (!path || !stats?.isFile()) return undefined;
  const { size, mtimeMs } = stats;
  const fits = state.source && size >= (state.done?.at(-1)?.[1] ?? 0) && size <= (state.total ?? Infinity);
  return { path, state, mtimeMs, size: fits ? reliableSize(path, size, state) : undefined };
}
