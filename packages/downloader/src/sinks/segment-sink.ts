import type { PartFile } from './part-file.js';
import type { Sink } from './sink.js';

/** One job's share of a file that several jobs write in turn. */
export class SegmentSink implements Sink {
  readonly rewindable = true;
  readonly #whole: PartFile;
  readonly #start: number;

  constructor(whole: PartFile) {
    whole.lock();
    this.#whole = whole;
    this.#start = whole.size;
  }

  get size(): number {
    return this.#whole.size - this.#start;
  }

  begin(): void {
    if (this.size > 0) this.#whole.cut(this.#start, {});
  }

  tail(count: number): Buffer {
    return this.#whole.tail(Math.min(count, this.size));
  }

  write(chunk: Buffer): undefined {
    this.#whole.write(chunk);
  }

  commit(): void {}

  abandon(): boolean {
    this.begin();
    return false;
  }
}
