import { closeSync, existsSync, lstatSync, readFileSync, renameSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fitName } from '@nget/filename-policy';
import { DownloadError } from '../errors.js';
import { createExclusive, errorCode, remove, writeAt } from './files.js';
import { isAlive, thisProcess } from './owner.js';
import { formatState, type PartState, parseState } from './part-state.js';

/** A state or its draft takes microseconds to write. One unfinished after this long was left by a crash. */
const WRITING_MS = 1000;
const MAX_STATE_BYTES = 16 * 1024 * 1024;

/** Names that the states and their drafts use. */
export const STATE_NAME = /\.part\.nget~?$/;

export function partPath(file: string): string {
  const name = basename(file);
  return file.slice(0, file.length - name.length) + fitName(name, '.part');
}

export class BusyError extends DownloadError {
  readonly lock: PartLock;

  constructor(file: string, lock: PartLock) {
    super('FILE_IO', `another download is writing ${file}`);
    this.lock = lock;
  }
}

/** The state file beside a download. It names the process that writes, and so serves as the lock too. */
export class PartLock {
  readonly #file: string;
  readonly #path: string;
  /** Created exclusively, so that only one process at a time replaces the state. */
  readonly #draft: string;

  constructor(file: string) {
    // `a.part` may be a download in its own right, and must not land on the unfinished `a`.
    let name = basename(file);
    while (name.endsWith('.part')) name = name.slice(0, -5);
    this.#file = file;
    this.#draft = join(dirname(file), fitName(name, '.part.nget~'));
    this.#path = this.#draft.slice(0, -1);
  }

  get exists(): boolean {
    return existsSync(this.#path);
  }

  get busy(): boolean {
    return this.#read().busy;
  }

  /** Takes the lock. Returns the state that an earlier run left, or for a damaged one a state that claims no bytes. */
  acquire(): PartState | undefined {
    if (writeNew(this.#path, { owner: thisProcess() })) return undefined;
    if (this.busy) throw new BusyError(this.#file, this);
    let left: PartState | undefined;
    this.#replace(() => {
      const { state, busy } = this.#read();
      // Another process came between the first look and the draft.
      if (busy || !this.exists) throw new BusyError(this.#file, this);
      left = state;
      return { ...state, owner: thisProcess() };
    });
    return left ?? { part: basename(partPath(this.#file)) };
  }

  save(state: PartState): void {
    this.#replace(() => ({ ...state, owner: thisProcess() }));
  }

  /** Lets go, leaving `state` for a later run, or nothing. */
  release(state?: PartState): void {
    if (state) this.#replace(() => ({ ...state, owner: undefined }));
    else remove(this.#path);
  }

  #replace(next: () => PartState): void {
    const fd = this.#openDraft();
    try {
      fill(fd, next());
      renameSync(this.#draft, this.#path);
    } catch (error) {
      remove(this.#draft);
      throw error;
    }
  }

  #openDraft(): number {
    for (;;) {
      const fd = createExclusive(this.#draft);
      if (fd !== undefined) return fd;
      if (isFresh(changedAt(this.#draft))) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      else remove(this.#draft);
    }
  }

  #read(): { state?: PartState; busy: boolean } {
    try {
      const stats = lstatSync(this.#path);
      if (!stats.isFile() || stats.size > MAX_STATE_BYTES) return { busy: false };
      const text = readFileSync(this.#path, 'utf8');
      if (text === '') return { busy: isFresh(stats.mtimeMs) };
      const state = parseState(text);
      const lastWrite = (): number => Math.max(stats.mtimeMs, changedAt(partPath(this.#file)));
      return { state, busy: state?.owner !== undefined && isAlive(state.owner, lastWrite) };
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return { busy: false };
      throw error;
    }
  }
}

function changedAt(path: string): number {
  return lstatSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function isFresh(timeMs: number): boolean {
  return Math.abs(Date.now() - timeMs) < WRITING_MS;
}

function fill(fd: number, state: PartState): void {
  try {
    writeAt(fd, Buffer.from(formatState(state)), 0);
  } finally {
    closeSync(fd);
  }
}

function writeNew(path: string, state: PartState): boolean {
  const fd = createExclusive(path);
  if (fd === undefined) return false;
  try {
    fill(fd, state);
  } catch (error) {
    remove(path);
    throw error;
  }
  return true;
}
