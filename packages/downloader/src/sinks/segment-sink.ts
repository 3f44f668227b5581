import { readTail } from './files.js';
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
    this.#whole.truncate(this.#start);
  }

  tail(): Buffer {
    return readTail(this.#whole.path, this.#start, this.#whole.size);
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
