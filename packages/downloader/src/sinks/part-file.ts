import {
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  ftruncateSync,
  futimesSync,
  lstatSync,
  openSync,
  renameSync,
  type Stats,
} from 'node:fs';
import { basename } from 'node:path';
import { createHash } from '../checksum.js';
import { DownloadError } from '../errors.js';
import { byteCount, merge, type Span } from '../spans.js';
import type { Version } from '../version.js';
import {
  beginsWith,
  createExclusive,
  moveOrCopy,
  readTail,
  remove,
  rotateBackups,
  tolerate,
  writeAt,
} from './files.js';
import { PartLock, partPath } from './part-lock.js';
import type { PartState } from './part-state.js';
import type { FileSink, Seed, Target } from './sink.js';

/** How many further `.part` suffixes are tried when the usual name holds somebody else's file. */
const MAX_DETOURS = 8;

/** Writes `NAME.part`, and gives it the final name once it is whole. Nothing is created before it is needed. */
export class PartFile implements FileSink {
  readonly rewindable = true;
  size = 0;
  seed: Seed | undefined;
  /** What is written, when that is more than one span from the start. */
  done: Span[] | undefined;
  readonly #target: Target;
  /** The URL that the bytes come from. Without one, no later run resumes them. */
  readonly #source: string | undefined;
  /** The permissions of the file that this one replaces. */
  readonly #mode: number | undefined;
  readonly #backups: number;
  #version: Version = {};
  #lock: PartLock | undefined;
  #path: string;
  #fd: number | undefined;
  #ownsLeftovers = false;

  constructor(target: Target, source: string | undefined, replaced: Stats | undefined, backups = 0) {
    this.#backups = backups;
    this.#target = target;
    this.#source = source;
    this.#mode = replaced?.isFile() ? replaced.mode & 0o777 : undefined;
    this.#path = partPath(target.file);
  }

  get file(): string {
    return this.#target.file;
  }

  get path(): string {
    return this.seed?.path ?? this.#path;
  }

  get held(): number {
    return this.done ? byteCount(this.done) : this.size;
  }

  resume(useSeeds: boolean): Version | undefined {
    this.#ownsLeftovers = useSeeds;
    if (new PartLock(this.file).exists) this.lock(true);
    if (this.held > 0) return this.#version;
    if (!useSeeds || this.#target.edited) return undefined;
    for (const path of this.#fd === undefined ? [this.#path, this.file] : [this.file]) {
      const stats = lstatSync(path, { throwIfNoEntry: false });
      if (!stats?.isFile()) continue;
      if (stats.size > 0) this.seed ??= path === this.file ? seedAt(this.#target, stats) : { path, stats };
      else if (path !== this.file) remove(path);
    }
    this.size = this.seed?.stats.size ?? 0;
    return undefined;
  }

  /** Throws a BusyError while another download holds the name. */
  lock(resuming = false): PartLock {
    if (this.#lock) return this.#lock;
    const lock = new PartLock(this.file);
    const left = lock.acquire();
    this.#lock = lock;
    const path = left && this.#partPaths().find((candidate) => basename(candidate) === left.part);
    const stats = path ? lstatSync(path, { throwIfNoEntry: false }) : undefined;
    if (!left || !path || !stats?.isFile()) return lock;
    const fits = stats.size >= (left.done?.at(-1)?.[1] ?? 0) && stats.size <= (left.total ?? Infinity);
    if (resuming && fits && left.source && left.source === this.#sourceHash()) {
      this.#open(path);
      this.#version = { etag: left.etag, lastModified: left.lastModified, total: left.total };
      this.#setDone(left.done, stats.size);
    } else {
      remove(path);
    }
    return lock;
  }

  /** A final file is copied, and so stays as it is until the new one is whole. */
  async adoptSeed(version: Version): Promise<void> {
    const { path } = this.seed as Seed;
    const lock = this.lock();
    this.#version = version;
    if (path === this.file) {
      this.#create();
      const { copyFile } = await import('node:fs/promises');
      await copyFile(path, this.#path, constants.COPYFILE_FICLONE);
    } else {
      this.#open(path);
      lock.save(this.#state());
    }
    this.seed = undefined;
  }

  begin(version: Version): void {
    this.#discard();
    this.seed = undefined;
    this.#version = version;
    this.#setDone(undefined, 0);
  }

  /** Takes over a file that holds the whole body. */
  adoptWhole(staged: string): void {
    this.#createBriefly();
    this.#close();
    moveOrCopy(staged, this.#path);
    this.#open(this.#path);
    this.size = fstatSync(this.#fd as number).size;
  }

  /** Goes back to `size` bytes. */
  truncate(size: number): void {
    if (this.#fd !== undefined) ftruncateSync(this.#fd, size);
    this.size = size;
  }

  tail(): Buffer {
    return readTail(this.path, 0, this.size);
  }

  write(chunk: Buffer): undefined {
    const fd = this.#fd ?? (chunk.length === this.#version.total ? this.#createBriefly() : this.#create());
    writeAt(fd, chunk, this.size);
    this.size += chunk.length;
  }

  /** Makes the file ready for writes at any position, and returns its descriptor. */
  openForChunks(total: number): number {
    const fd = this.#fd ?? this.#create();
    this.#version = { ...this.#version, total };
    // Until the state lists spans, the size of the file is taken for the bytes written.
    this.checkpoint(this.done ?? merge([[0, this.size]]));
    return fd;
  }

  /** Records spans that are already written. */
  checkpoint(done: Span[]): void {
    this.#setDone(done, 0);
    this.lock().save(this.#state());
  }

  commit(modified: Date | undefined): void {
    const fd = this.#fd ?? this.#createBriefly();
    if (this.#mode !== undefined) tolerate(() => fchmodSync(fd, this.#mode as number));
    if (modified) tolerate(() => futimesSync(fd, new Date(), modified));
    if (this.#lock && fstatSync(fd).ino !== lstatSync(this.#path, { throwIfNoEntry: false })?.ino) {
      this.#close();
      throw new DownloadError('FILE_IO', `${this.#path} was removed or replaced during the download`);
    }
    this.#fd = undefined;
    try {
      // A network file system may report a failed write only now.
      closeSync(fd);
      rotateBackups(this.file, this.#backups);
      renameSync(this.#path, this.file);
    } catch (error) {
      remove(this.#path);
      throw error;
    }
    if (this.#ownsLeftovers) tolerate(() => this.#dropLeftover());
    this.abandon(false);
  }

  abandon(keep: boolean): boolean {
    const resumable =
      keep && this.#lock && this.#fd !== undefined && this.held > 0 && this.#source && !this.seed;
    if (resumable) this.#close();
    else this.#discard();
    // On a full disk the last state stays, and is as true as ever.
    tolerate(() => this.#lock?.release(resumable ? this.#state() : undefined));
    this.#lock = undefined;
    return Boolean(resumable);
  }

  /** A kill can leave a brief part, which has no state. Only its bytes show that it was this file's. */
  #dropLeftover(): void {
    const usual = partPath(this.file);
    if (this.#path !== usual && beginsWith(this.file, usual)) remove(usual);
  }

  #setDone(done: Span[] | undefined, streamed: number): void {
    this.done = done;
    this.size = done ? (done[0]?.[0] === 0 ? done[0][1] : 0) : streamed;
  }

  #partPaths(): string[] {
    const paths = [partPath(this.file)];
    while (paths.length <= MAX_DETOURS) paths.push(partPath(paths.at(-1) as string));
    return paths;
  }

  #open(path: string): void {
    this.#fd = openSync(path, constants.O_RDWR | constants.O_NOFOLLOW);
    this.#path = path;
  }

  /** A body that came in one piece has nothing to resume, and its exclusive part is lock enough. */
  #createBriefly(): number {
    if (!this.#lock && !this.file.endsWith('.part')) this.#fd = createExclusive(this.#path, this.#partMode());
    return this.#fd ?? this.#create();
  }

  #create(): number {
    const lock = this.lock();
    for (const path of this.#partPaths()) {
      if (lstatSync(path, { throwIfNoEntry: false })) continue;
      this.#path = path;
      lock.save(this.#state());
      this.#fd = createExclusive(path, this.#partMode());
      if (this.#fd !== undefined) return this.#fd;
    }
    throw new DownloadError(
      'FILE_IO',
      `cannot write ${this.file}: every name for its unfinished copy is taken`,
    );
  }

  /** No more readable than the file that it replaces. */
  #partMode(): number | undefined {
    return this.#mode === undefined ? undefined : this.#mode | 0o600;
  }

  #close(): void {
    const fd = this.#fd;
    this.#fd = undefined;
    if (fd !== undefined) tolerate(() => closeSync(fd));
  }

  #discard(): void {
    if (this.#fd === undefined) return;
    this.#close();
    remove(this.#path);
  }

  #sourceHash(): string | undefined {
    return this.#source && createHash('sha256').update(this.#source).digest('hex');
  }

  #state(): PartState {
    return { part: basename(this.#path), source: this.#sourceHash(), ...this.#version, done: this.done };
  }
}

/** The final file as a seed. A crawl may move it while it is compared. */
function seedAt(target: Target, stats: Stats): Seed {
  return {
    get path(): string {
      return target.file;
    },
    stats,
  };
}
