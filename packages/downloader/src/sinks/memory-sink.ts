import type { Placement } from '../types.js';
import type { Sink } from './sink.js';

type Receiver = NonNullable<Placement['memory']>;

/** Thrown by a sink that wants no more of the body. The job has succeeded. */
export class Enough extends Error {}

/** Collects a body that is to be read and not saved. */
export class MemorySink implements Sink {
  readonly rewindable = true;
  size = 0;
  readonly #receiver: Receiver;
  #chunks: Buffer[] = [];

  constructor(receiver: Receiver) {
    this.#receiver = receiver;
  }

  begin(): void {
    this.#chunks = [];
    this.size = 0;
  }

  tail(count: number): Buffer {
    return Buffer.concat(this.#chunks).subarray(Math.max(0, this.size - count));
  }

  write(chunk: Buffer): undefined {
    const kept = Buffer.from(chunk.subarray(0, this.#receiver.maxBytes - this.size));
    this.#chunks.push(kept);
    this.size += kept.length;
    if (kept.length < chunk.length) throw new Enough();
  }

  commit(): void {
    this.#receiver.take(Buffer.concat(this.#chunks));
  }

  abandon(): boolean {
    return false;
  }
}
