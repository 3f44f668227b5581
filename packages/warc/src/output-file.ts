import { closeSync, fstatSync, ftruncateSync, openSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { attempt, fileError } from './errors.js';

/** A file that grows by whole entries. */
export class OutputFile {
  readonly name: string;
  readonly #action: string;
  #fd: number | undefined;
  #size = 0;

  constructor(path: string, replace: boolean | undefined) {
    this.name = basename(path);
    this.#action = `write ${path}`;
    this.#fd = attempt(this.#action, (): number => openSync(path, replace ? 'w' : 'wx'));
  }

  get size(): number {
    return this.#size;
  }

  /** Returns the offset of the entry. If it cannot be written whole, it is taken back. */
  append(pieces: Iterable<Buffer>): number {
    const fd = this.#fd as number;
    const offset = this.#size;
    try {
      for (const piece of pieces) {
        writeFileSync(fd, piece);
        this.#size += piece.length;
      }
      return offset;
    } catch (error) {
      if (fstatSync(fd).isFile()) ftruncateSync(fd, offset);
      throw fileError(this.#action, error);
    }
  }

  close(): void {
    const fd = this.#fd;
    if (fd === undefined) return;
    this.#fd = undefined;
    attempt(this.#action, (): void => {
      const stats = fstatSync(fd);
      closeSync(fd);
      if (stats.isFile() && stats.nlink === 0) throw new Error('it was removed or replaced meanwhile');
    });
  }
}
