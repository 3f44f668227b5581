import { closeSync, constants, fstatSync, ftruncateSync, futimesSync, lstatSync, openSync } from 'node:fs';
import type { Origin } from '../plan/facts.js';
import { createExclusive, readSpan, remove, rotateBackups, tolerate, writeAt } from './files.js';
import { flush, flushName } from './flush.js';
import type { FileOptions, Found, Sink, StoredBytes } from './sink.js';

export interface InPlaceOptions extends FileOptions {
  /** Add to what the file holds. */
  append?: boolean;
  unlink?: boolean;
}

/** Writes straight to the final name. The file is not touched until there is something to write. */
export class InPlaceFile implements Sink, StoredBytes {
  readonly rewindable = true;
  readonly stored: StoredBytes | undefined;
  size = 0;
  origin: Origin = 'own';
  readonly #target: { readonly file: string };
  readonly #options: InPlaceOptions;
  #fd: number | undefined;
  #start = 0;

  constructor(target: { readonly file: string }, options: InPlaceOptions) {
    this.#target = target;
    this.#options = options;
    this.stored = options.append ? undefined : this;
  }

  get file(): string {
    return this.#target.file;
  }

  get path(): string {
    return this.file;
  }

  get overwrites(): boolean {
    return this.#fd !== undefined || !(this.#options.backups || this.#options.unlink);
  }

  resume(anyOrigin: boolean): Found | undefined {
    const stats = anyOrigin ? lstatSync(this.file, { throwIfNoEntry: false }) : undefined;
    if (!stats?.isFile() || stats.size === 0) return undefined;
    this.origin = 'final file';
    this.size = stats.size;
    return { version: {}, whole: false };
  }

  adopt(): undefined {
    this.#fd ??= openSync(this.file, constants.O_RDWR | constants.O_NOFOLLOW);
    this.origin = 'own';
  }

  cut(size: number): void {
    this.adopt();
    ftruncateSync(this.#fd as number, size);
    this.size = size;
  }

  begin(): void {
    if (this.#fd !== undefined) ftruncateSync(this.#fd, this.#start);
    this.origin = 'own';
    this.size = 0;
  }

  read(start: number, end: number): Buffer {
    return readSpan(this.file, this.#start + start, this.#start + end);
  }

  tail(count: number): Buffer {
    return this.read(Math.max(0, this.size - count), this.size);
  }

  write(chunk: Buffer): undefined {
    writeAt(this.#open(), chunk, this.#start + this.size);
    this.size += chunk.length;
  }

  commit(modified: Date | undefined): void {
    const fd = this.#open();
    if (modified) tolerate(() => futimesSync(fd, new Date(), modified));
    if (this.#options.fsync) flush(fd);
    this.#fd = undefined;
    closeSync(fd);
    if (this.#options.fsync) flushName(this.file);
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
      rotateBackups(this.file, backups, this.#options.platform);
      // A link that the user did not name is never written through.
      if (unlink || lstatSync(this.file, { throwIfNoEntry: false })?.isSymbolicLink()) remove(this.file);
    }
    const flags = constants.O_RDWR | constants.O_NOFOLLOW | (append ? 0 : constants.O_TRUNC);
    this.#fd = createExclusive(this.file) ?? openSync(this.file, flags);
    this.#start = fstatSync(this.#fd).size;
    return this.#fd;
  }
}
