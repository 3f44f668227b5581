import { now } from '@nget/http-core/internal';
import { byteCount } from '../plan/spans.js';
import { tolerate } from './files.js';
import { flush, flushInBackground } from './flush.js';
import { type Leftover, leftoverOf } from './leftover.js';
import { thisBoot } from './owner.js';
import { PartLock } from './part-lock.js';
import type { PartState } from './part-state.js';

/** A kill costs nothing of one stream, so only a power cut is at stake. Of chunks, it costs what is not listed. */
const STREAM_FLUSH_MS = 5000;
const CHUNKS_FLUSH_MS = 250;

/** A part as it is now. */
export interface Entry {
  fd: number | undefined;
  state: PartState;
  /** The bytes of one stream. For chunks, `state` has the spans. */
  size: number;
}

/** Holds the lock on a name, and keeps its state true: no byte is listed before it is on the disk. */
export class PartLedger {
  /** Until bytes of this run take its place. */
  leftover: Leftover | undefined;
  readonly #lock: PartLock;
  readonly #current: () => Entry;
  #saved: PartState | undefined;
  #listed = 0;
  #flushedAt = now();
  #flushing = false;
  /** Rises whenever a flush that is under way no longer says anything of the file. */
  #epoch = 0;
  #failure: unknown;

  /** Throws a BusyError while another download holds the name. */
  constructor(file: string, current: () => Entry) {
    this.#lock = new PartLock(file);
    this.#current = current;
    const left = this.#lock.acquire();
    this.leftover = left && leftoverOf(file, left);
    this.#saved = this.leftover?.state;
  }

  /** Flushes what is written, and lists it. */
  save(): void {
    this.#epoch++;
    const entry = this.#current();
    if (entry.fd !== undefined && countOf(entry) > 0) flush(entry.fd);
    this.#list(entry);
  }

  /** Does the same from time to time, without holding up the download. Throws what went wrong the last time. */
  saveSoon(inChunks: boolean): void {
    this.check();
    const dueAt = this.#flushedAt + (inChunks ? CHUNKS_FLUSH_MS : STREAM_FLUSH_MS);
    if (this.#flushing || now() < dueAt) return;
    const entry = this.#current();
    if (entry.fd === undefined || countOf(entry) === this.#listed) return;
    const epoch = this.#epoch;
    this.#flushing = true;
    flushInBackground(entry.fd, (error) => {
      this.#flushing = false;
      this.#flushedAt = now();
      if (epoch !== this.#epoch) return;
      try {
        if (error) throw error;
        this.#list(entry);
      } catch (failure) {
        this.#failure = failure;
      }
    });
  }

  check(): void {
    if (this.#failure) throw this.#failure;
  }

  /** The bytes that were listed are gone. */
  forget(): void {
    this.#epoch++;
    this.leftover = undefined;
  }

  /** Lets go of the name. The state stays for what is kept: the part of this run, or else the leftover. */
  release(keepsOwn: boolean): void {
    this.#epoch++;
    let state = keepsOwn ? this.#saved : this.leftover?.state;
    // Where the disk fails, the last state is as true as ever.
    tolerate(() => {
      if (!keepsOwn) return;
      this.check();
      const entry = this.#current();
      if (entry.fd !== undefined) flush(entry.fd);
      state = entry.state;
    });
    tolerate(() => this.#lock.release(state));
  }

  #list(entry: Entry): void {
    const { state, size } = entry;
    this.#saved = state.done ? state : { ...state, flushed: size, boot: thisBoot() };
    this.#listed = countOf(entry);
    this.#lock.save(this.#saved);
  }
}

function countOf({ state, size }: Entry): number {
  return state.done ? byteCount(state.done) : size;
}
