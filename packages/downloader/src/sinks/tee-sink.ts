import type { Version } from '../plan/version.js';
import { Enough, type MemorySink } from './memory-sink.js';
import type { Sink } from './sink.js';

/** Writes to a sink, and keeps in memory as much of the body as that holds. */
export class TeeSink implements Sink {
  readonly #main: Sink;
  readonly #memory: MemorySink;

  constructor(main: Sink, memory: MemorySink) {
    this.#main = main;
    this.#memory = memory;
  }

  get size(): number {
    return this.#main.size;
  }

  get rewindable(): boolean {
    return this.#main.rewindable;
  }

  begin(version: Version): void {
    this.#main.begin(version);
    this.#memory.begin();
  }

  tail(count: number): Buffer {
    return this.#main.tail(count);
  }

  write(chunk: Buffer): undefined | Promise<void> {
    try {
      this.#memory.write(chunk);
    } catch (error) {
      if (!(error instanceof Enough)) throw error;
    }
    return this.#main.write(chunk);
  }

  commit(modified: Date | undefined): void {
    this.#main.commit(modified);
    this.#memory.commit();
  }

  abandon(keep: boolean): boolean {
    return this.#main.abandon(keep);
  }
}
