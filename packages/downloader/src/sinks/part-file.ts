import {
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fstatSync,
  ftruncateSync,
  futimesSync,
  lstatSync,
  openSync,
  type Stats,
} from 'node:fs';
import { basename } from 'node:path';
import { DownloadError } from '../errors.js';
import type { Origin } from '../plan/facts.js';
import type { Span } from '../plan/spans.js';
import type { Version } from '../plan/version.js';
import { createHash } from '../verify/checksum.js';
import { createExclusive, moveOrCopy, readSpan, remove, rotateBackups, tolerate, writeAt } from './files.js';
import { flush, flushName } from './flush.js';
import { partPaths } from './leftover.js';
import { type Entry, PartLedger } from './part-ledger.js';
import { PartLock, partPath } from './part-lock.js';
import { removeStrays } from './remove-part.js';
import { renameFile } from './rename.js';
import type { FileOptions, Found, ScatteredBytes, Sink, Target } from './sink.js';

/** Writes `NAME.part`, and gives it the final name once it is whole. Nothing is created before it is needed. */
export class PartFile implements Sink, ScatteredBytes {
  readonly rewindable = true;
  readonly stored: ScatteredBytes = this;
  readonly scattered: ScatteredBytes = this;
  size = 0;
  origin: Origin = 'own';
  done: Span[] | undefined;
  readonly #target: Target;
  /** The URL that the bytes come from. Without one, no later run resumes them. */
  readonly #source: string | undefined;
  /** The permissions of the file that this one replaces. */
  readonly #mode: number | undefined;
  readonly #options: FileOptions;
  #version: Version = {};
  #ledger: PartLedger | undefined;
  #path: string;
  #fd: number | undefined;
  #whole = false;
  #ownsStrays = false;
  #sparesLeftover = false;

  constructor(target: Target, source: string | undefined, replaced: Stats | undefined, options: FileOptions) {
    this.#options = options;
    this.#target = target;
    this.#source = source;
    this.#mode = replaced?.isFile() ? replaced.mode & 0o777 : undefined;
    this.#path = partPath(target.file);
  }

  get file(): string {
    return this.#target.file;
  }

  /** A crawl may move the final file while it is compared. */
  get path(): string {
    return this.origin === 'final file' ? this.file : this.#path;
  }

  get overwrites(): boolean {
    return this.#fd !== undefined;
  }

  resume(anyOrigin: boolean): Found | undefined {
    this.#ownsStrays = anyOrigin;
    const left = new PartLock(this.file).exists ? this.lock().leftover : undefined;
    const isOwn = left?.state.source === this.#sourceHash();
    if (left?.size && left.state.done?.length !== 0 && (isOwn || anyOrigin)) {
      const { etag, lastModified, total, done, whole = false } = left.state;
      ftruncateIfLonger(this.#open(left.path), left.size);
      this.origin = isOwn ? 'own' : 'other URL';
      this.#version = { etag, lastModified, total };
      this.#setDone(done, left.size);
      return { version: this.#version, whole, writtenAtMs: isOwn ? undefined : left.mtimeMs };
    }
    if (!anyOrigin || this.#target.edited) return undefined;
    return (left?.path === this.#path ? undefined : this.#seed('stray part')) ?? this.#seed('final file');
  }

  lock(): PartLedger {
    this.#ledger ??= new PartLedger(this.file, () => this.#entry());
    return this.#ledger;
  }

  spareLeftover(): void {
    this.#sparesLeftover = true;
  }

  /** A final file is copied, and so stays as it is until the new one is whole. */
  async adopt(version: Version): Promise<void> {
    const ledger = this.lock();
    const { size } = this;
    this.#version = version;
    if (this.origin === 'final file') {
      this.size = 0;
      this.#create();
      const { copyFile } = await import('node:fs/promises');
      await copyFile(this.file, this.#path, constants.COPYFILE_FICLONE);
      this.size = size;
      this.origin = 'own';
      return;
    }
    if (this.#fd === undefined) this.#open(this.#path);
    this.#makeOwn(ledger);
  }

  /** Shortened first, so that no state ever takes bytes of the old version for the new. */
  cut(size: number, version: Version): void {
    if (this.#fd !== undefined) ftruncateSync(this.#fd, size);
    this.#version = version;
    this.#setDone(undefined, size);
    if (this.#fd !== undefined) this.#makeOwn(this.lock());
  }

  begin(version: Version): void {
    this.#discard();
    this.origin = 'own';
    this.#version = version;
    this.#setDone(undefined, 0);
  }

  adoptWhole(staged: string): void {
    this.#createBriefly();
    this.#close();
    moveOrCopy(staged, this.#path);
    this.size = fstatSync(this.#open(this.#path)).size;
  }

  read(start: number, end: number): Buffer {
    return readSpan(this.path, start, end);
  }

  tail(count: number): Buffer {
    return this.read(Math.max(0, this.size - count), this.size);
  }

  write(chunk: Buffer): undefined {
    const fd = this.#fd ?? (chunk.length === this.#version.total ? this.#createBriefly() : this.#create());
    writeAt(fd, chunk, this.size);
    this.size += chunk.length;
    if (this.#source) this.#ledger?.saveSoon(false);
  }

  openForChunks(total: number, done: Span[]): number {
    const fd = this.#fd ?? this.#create();
    this.#version = { ...this.#version, total };
    // Until the state lists spans, the size of the file is taken for the bytes written.
    this.#setDone(done, 0);
    this.lock().save();
    return fd;
  }

  record(done: Span[]): void {
    this.#setDone(done, 0);
    this.lock().saveSoon(true);
  }

  commit(modified: Date | undefined): void {
    const fd = this.#fd ?? this.#createBriefly();
    const { file } = this;
    const { backups = 0, fsync } = this.#options;
    const ledger = this.#ledger;
    ledger?.check();
    if (this.#mode !== undefined) tolerate(() => fchmodSync(fd, this.#mode as number));
    if (modified) tolerate(() => futimesSync(fd, new Date(), modified));
    if (ledger && fstatSync(fd).ino !== lstatSync(this.#path, { throwIfNoEntry: false })?.ino) {
      this.#close();
      ledger.forget();
      throw new DownloadError('FILE_IO', `${this.#path} was removed or replaced during the download`);
    }
    // Otherwise the new name may reach the disk before the bytes do, and a power cut would leave neither file.
    if (fsync ?? (this.#mode !== undefined || (ledger && existsSync(file)))) flush(fd);
    this.#rename(fd, backups);
    if (fsync) flushName(file);
    if (ledger) this.abandon(false);
    // Only a part in the way makes this one take another name.
    if (this.#ownsStrays && !this.#sparesLeftover && this.#path !== partPath(file))
      tolerate(() => removeStrays(file));
  }

  abandon(keep: boolean): boolean {
    const ledger = this.#ledger;
    const leftover = ledger?.leftover;
    const isLeftover = this.#fd !== undefined && leftover?.path === this.#path;
    const held = this.size > 0 || Boolean(this.done?.length);
    const worthKeeping = this.#whole || (held && this.#source !== undefined && this.origin === 'own');
    const keepsOwn = keep && ledger !== undefined && this.#fd !== undefined && worthKeeping && !isLeftover;
    if (!keepsOwn && !(keep && isLeftover)) this.#discard();
    if (!keep && !this.#sparesLeftover) this.#dropLeftover();
    ledger?.release(keepsOwn);
    this.#close();
    this.#ledger = undefined;
    return (keepsOwn && this.#source !== undefined) || (keep && isLeftover);
  }

  #rename(fd: number, backups: number): void {
    this.#fd = undefined;
    try {
      // A network file system may report a failed write only now, and then nothing says which bytes are there.
      closeSync(fd);
    } catch (error) {
      remove(this.#path);
      throw error;
    }
    try {
      rotateBackups(this.file, backups, this.#options.platform);
      renameFile(this.#path, this.file, this.#options.platform);
    } catch (error) {
      this.#whole = true;
      tolerate(() => {
        this.#open(this.#path);
        this.lock().forget();
      });
      throw error;
    }
    if (this.#ledger?.leftover?.path === this.#path) this.#ledger.forget();
  }

  #seed(origin: 'stray part' | 'final file'): Found | undefined {
    const stats = lstatSync(origin === 'final file' ? this.file : this.#path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    if (stats.size === 0) return void (origin === 'stray part' && remove(this.#path));
    this.origin = origin;
    this.size = stats.size;
    return { version: {}, whole: false, writtenAtMs: stats.mtimeMs };
  }

  #makeOwn(ledger: PartLedger): void {
    this.origin = 'own';
    this.#dropLeftover();
    ledger.save();
  }

  /** Removes the part of an earlier run, unless it is the one in use. */
  #dropLeftover(): void {
    const path = this.#ledger?.leftover?.path;
    if (path === undefined) return;
    if (this.#fd === undefined || path !== this.#path) remove(path);
    this.#ledger?.forget();
  }

  #setDone(done: Span[] | undefined, streamed: number): void {
    this.done = done;
    this.size = done ? (done[0]?.[0] === 0 ? done[0][1] : 0) : streamed;
  }

  #open(path: string): number {
    this.#fd = openSync(path, constants.O_RDWR | constants.O_NOFOLLOW);
    this.#path = path;
    return this.#fd;
  }

  /** A body that came in one piece has nothing to resume, and its exclusive part is lock enough. */
  #createBriefly(): number {
    if (!this.#ledger && !this.file.endsWith('.part'))
      this.#fd = createExclusive(this.#path, this.#partMode());
    return this.#fd ?? this.#create();
  }

  #create(): number {
    const ledger = this.lock();
    if (!this.#sparesLeftover) this.#dropLeftover();
    for (const path of partPaths(this.file)) {
      if (lstatSync(path, { throwIfNoEntry: false })) continue;
      this.#path = path;
      ledger.save();
      this.#fd = createExclusive(path, this.#partMode());
      if (this.#fd !== undefined) return this.#fd;
    }
    const message = `cannot write ${this.file}: every name for its unfinished copy is taken`;
    throw new DownloadError('FILE_IO', message);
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
    if (!this.#sparesLeftover) this.#dropLeftover();
  }

  #sourceHash(): string | undefined {
    return this.#source && createHash('sha256').update(this.#source).digest('hex');
  }

  #entry(): Entry {
    const { etag, lastModified, total } = this.#version;
    const whole = this.#whole || undefined;
    const part = basename(this.#path);
    const state = { part, source: this.#sourceHash(), etag, lastModified, total, done: this.done, whole };
    return { fd: this.#fd, state, size: this.size };
  }
}

function ftruncateIfLonger(fd: number, size: number): void {
  if (fstatSync(fd).size > size) ftruncateSync(fd, size);
}
