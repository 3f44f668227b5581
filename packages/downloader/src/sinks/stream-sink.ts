import type { Writable } from 'node:stream';
import { DownloadError } from '../errors.js';
import { OVERLAP_BYTES } from '../plan/version.js';
import type { Sink } from './sink.js';

/** Stdout, a pipe or a device, shared by the jobs that write to it in turn. */
export class Outlet {
  readonly #open: () => Writable;
  #stream: Writable | undefined;
  #failure: Error | undefined;
  /** Reused, so that a large body makes no garbage. */
  #staging = Buffer.alloc(0);

  constructor(open: () => Writable) {
    this.#open = open;
  }

  /** The stream, once something was written to it. */
  get stream(): Writable | undefined {
    return this.#stream;
  }

  write(chunk: Buffer): Promise<void> {
    this.#stream ??= this.#open().on('error', this.#onError);
    const stream = this.#stream;
    if (this.#staging.length < chunk.length) this.#staging = Buffer.allocUnsafe(chunk.length);
    const copy = this.#staging.subarray(0, chunk.copy(this.#staging));
    return new Promise((resolve, reject) => {
      stream.write(copy, (error?: NodeJS.ErrnoException | null) => {
        if (!error) return resolve();
        const closed = error.code === 'ERR_STREAM_DESTROYED' || error.code === 'ECONNRESET';
        reject(
          this.#failure ?? (closed ? new DownloadError('OUTPUT_CLOSED', 'the output was closed') : error),
        );
      });
    });
  }

  detach(): void {
    if (!this.#stream?.errored) this.#stream?.off('error', this.#onError);
  }

  readonly #onError = (error: Error): void => {
    this.#failure ??= error;
  };
}

/** Passes a body on in order. Without an outlet it only counts the bytes. */
export class StreamSink implements Sink {
  size = 0;
  readonly #outlet: Outlet | undefined;
  #tail = Buffer.alloc(0);

  constructor(outlet?: Outlet) {
    this.#outlet = outlet;
  }

  get rewindable(): boolean {
    return !this.#outlet || this.size === 0;
  }

  begin(): void {
    this.size = 0;
    this.#tail = Buffer.alloc(0);
  }

  tail(count: number): Buffer {
    return this.#tail.subarray(Math.max(0, this.#tail.length - count));
  }

  write(chunk: Buffer): undefined | Promise<void> {
    this.size += chunk.length;
    this.#tail = Buffer.concat([this.#tail, chunk.subarray(-OVERLAP_BYTES)]).subarray(-OVERLAP_BYTES);
    return this.#outlet?.write(chunk);
  }

  commit(): void {}

  abandon(): boolean {
    return false;
  }
}
