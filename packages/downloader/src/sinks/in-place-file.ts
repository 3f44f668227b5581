import { closeSync, constants, fstatSync, ftruncateSync, futimesSync, lstatSync, openSync } from 'node:fs';
import { createExclusive, readTail, remove, rotateBackups, tolerate, writeAt } from './files.js';
import type { FileSink, Seed } from './sink.js';

export interface InPlaceOptions {
  /** Add to what the file holds. */
  append?: boolean;
  unlink?: boolean;
  backups?: number;
}

/** Writes straight to the final name. The file is not touched until there is something to write. */
export class InPlaceFile implements FileSink {
  readonly rewindable = true;
  size = 0;
  seed: Seed | undefined;
  readonly #target: { readonly file: string };
  readonly #options: InPlaceOptions;
  #fd: number | undefined;
  #start = 0;

  constructor(target: { readonly file: string }, options: InPlaceOptions) {
    this.#target = target;
    this.#options = options;
  }

  get file(): string {
    return this.#target.file;
  }

  get path(): string {
    return this.file;
  }

  resume(useSeeds: boolean): undefined {
    const stats =
      useSeeds && !this.#options.append ? lstatSync(this.file, { throwIfNoEntry: false }) : undefined;
    if (!stats?.isFile() || stats.size === 0) return;
    this.seed = { path: this.file, stats };
    this.size = stats.size;
  }

  async adoptSeed(): Promise<void> {
    this.#fd = openSync(this.file, constants.O_RDWR | constants.O_NOFOLLOW);
    this.seed = undefined;
  }

  begin(): void {
    if (this.#fd !== undefined) ftruncateSync(this.#fd, this.#start);
    this.seed = undefined;
    this.size = 0;
  }

  tail(): Buffer {
    return readTail(this.file, this.#start, this.#start + this.size);
  }

  write(chunk: Buffer): undefined {
    writeAt(this.#open(), chunk, this.#start + this.size);
    this.size += chunk.length;
  }

  commit(modified: Date | undefined): void {
    const fd = this.#open();
    if (modified) tolerate(() => futimesSync(fd, new Date(), modified));
    this.#fd = undefined;
    closeSync(fd);
  }

  abandon(keep: boolean): boolean {
    const fd = this.#fd;
    if (fd === undefined) return false;
    if (!keep && this.#options.append) this.begin();
    else if (!keep) remove(this.file);
    this.#fd = undefined;
    closeSync(fd);
    return keep && !this.#options.append;
  }

  #open(): number {
    if (this.#fd !== undefined) return this.#fd;
    const { append, unlink, backups = 0 } = this.#options;
    if (!append) {
      rotateBackups(this.file, backups);
      // A link that the user did not name is never written through.
      if (unlink || lstatSync(this.file, { throwIfNoEntry: false })?.isSymbolicLink()) remove(this.file);
    }
    const flags = constants.O_RDWR | constants.O_NOFOLLOW | (append ? 0 : constants.O_TRUNC);
    this.#fd = createExclusive(this.file) ?? openSync(this.file, flags);
    this.#start = fstatSync(this.#fd).size;
    return this.#fd;
  }
}
