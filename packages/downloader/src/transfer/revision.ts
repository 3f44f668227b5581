import type { Version } from '../plan/version.js';
import type { Sink, StoredBytes } from '../sinks/sink.js';

/** Takes a body from its first byte over bytes on disk, and gives those up only from where the two differ. */
export class Revision {
  /** How much of the body was already there. */
  matched = 0;
  /** Whether the bytes on disk have become the start of the new version. */
  done = false;
  readonly #sink: Sink;
  readonly #stored: StoredBytes;
  readonly #version: Version;

  constructor(sink: Sink, stored: StoredBytes, version: Version) {
    this.#sink = sink;
    this.#stored = stored;
    this.#version = version;
  }

  write(chunk: Buffer): undefined | Promise<void> {
    if (this.done) return this.#sink.write(chunk);
    const held = this.#stored.read(this.matched, Math.min(this.#sink.size, this.matched + chunk.length));
    const same = held.equals(chunk.subarray(0, held.length)) ? held.length : 0;
    this.matched += same;
    if (same === chunk.length) return undefined;
    this.end();
    return this.#sink.write(chunk.subarray(same));
  }

  end(): void {
    if (!this.done) this.#stored.cut(this.matched, this.#version);
    this.done = true;
  }
}
