import { lstatSync, type Stats } from 'node:fs';
import { numbered } from '../sinks/files.js';
import { STATE_NAME } from '../sinks/part-lock.js';
import type { Spellings } from './spellings.js';

export function isSpecial(stats: Stats | undefined): boolean {
  return stats !== undefined && !stats.isFile() && !stats.isSymbolicLink();
}

/** The paths that the jobs of a run have taken. */
export class Claims {
  /** With the last number given to a later job that wanted the path. */
  readonly #taken = new Map<string, number>();
  readonly #spellings: Spellings;

  constructor(spellings: Spellings) {
    this.#spellings = spellings;
  }

  /** Takes `wanted`, or else the first free `wanted.N`. A device or FIFO is free for all. */
  claim(
    wanted: string,
    avoidExisting: boolean,
    nth = (number: number): string => numbered(wanted, number),
  ): { file: string; stats: Stats | undefined } {
    const wantedKey = this.#spellings.keyOf(wanted);
    const last = this.#taken.get(wantedKey);
    for (let number = last ?? 0; ; number++) {
      const file = number === 0 ? wanted : nth(number);
      const key = number === 0 ? wantedKey : this.#spellings.keyOf(file);
      const isTaken = number === 0 ? last !== undefined : this.#taken.has(key);
      if (isTaken || STATE_NAME.test(file)) continue;
      const stats = lstatSync(file, { throwIfNoEntry: false });
      if (stats && (avoidExisting || stats.isDirectory())) continue;
      if (!isSpecial(stats)) this.#taken.set(key, 0);
      if (last !== undefined) this.#taken.set(wantedKey, number);
      return { file, stats };
    }
  }

  release(file: string): void {
    this.#taken.delete(this.#spellings.keyOf(file));
  }
}
