import { abortListeners } from '../signals/aborts.js';
import type { BodyConsumer } from '../types.js';

/** The producing side of a feed. */
export interface Flow {
  pause(): void;
  resume(): void;
  /** No more bytes are wanted. Not called once the feed has ended or failed. */
  cancel(): void;
}

/** Before anyone reads, this much is kept without pausing: most small bodies arrive whole. */
const UNREAD_BYTES = 64 * 1024;

const SPARE_BYTES = 32 * 1024;
const MAX_SPARES = 32;
/** For the bytes that come with a head, before anyone reads. A new buffer for each costs more than the copy. */
const spares: Buffer[] = [];

/** Passes a body from producer to consumer, copying only what the consumer cannot take at once. */
export class BodyFeed {
  /** Sees each chunk just before the consumer does. */
  onDelivery: ((chunk: Buffer) => void) | undefined;
  readonly #flow: Flow;
  #backlog: Buffer[] = [];
  #backlogBytes = 0;
  #spare: Buffer | undefined;
  #paused = false;
  #consuming = false;
  #ending: { error?: unknown; failed: boolean } | undefined;
  #reader: { consume: BodyConsumer; resolve: () => void; reject: (error: unknown) => void } | undefined;
  #onBacklog: (() => void) | undefined;

  constructor(flow: Flow) {
    this.#flow = flow;
  }

  push(chunk: Buffer): void {
    if (this.#ending) return;
    if (this.#reader && !this.#consuming) {
      this.#deliver(chunk);
    } else {
      this.#backlog.push(this.#copy(chunk));
      this.#backlogBytes += chunk.length;
      this.#onBacklog?.();
    }
    if (this.#paused || this.#ending || !(this.#consuming || this.#backlogBytes > UNREAD_BYTES)) return;
    this.#paused = true;
    this.#flow.pause();
  }

  end(): void {
    this.#finish({ failed: false });
  }

  /** The bytes that came before the failure are still delivered. */
  fail(error: unknown): void {
    this.#finish({ failed: true, error });
  }

  /** The first bytes, without consuming them: at least `length`, unless the body is shorter. */
  peek(length: number): Promise<Buffer> {
    return new Promise((resolve) => {
      this.#onBacklog = (): void => {
        if (this.#backlogBytes < length && !this.#ending) return;
        this.#onBacklog = undefined;
        resolve(Buffer.concat(this.#backlog, Math.min(length, this.#backlogBytes)));
      };
      this.#onBacklog();
    });
  }

  read(consume: BodyConsumer): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#reader = { consume, resolve, reject };
      this.#drain();
    });
  }

  /** For a producer that can outlast the exchange and its hold on the signal, as a decoder does. */
  readUnlessAborted(consume: BodyConsumer, signal: AbortSignal): Promise<void> {
    const abort = (): void => this.cancel({ error: signal.reason });
    if (signal.aborted) abort();
    abortListeners(signal).add(abort);
    return this.read(consume).finally(() => abortListeners(signal).delete(abort));
  }

  /** Stops the producer and drops the backlog. With `failure`, reading rejects. */
  cancel(failure?: { error: unknown }): void {
    const producing = !this.#ending;
    this.#ending = { failed: failure !== undefined, error: failure?.error };
    this.#backlog = [];
    if (producing) this.#flow.cancel();
    this.#onBacklog?.();
    this.#drain();
  }

  #copy(chunk: Buffer): Buffer {
    if (this.#reader || this.#spare || chunk.length > SPARE_BYTES) return Buffer.from(chunk);
    this.#spare = spares.pop() ?? Buffer.allocUnsafeSlow(SPARE_BYTES);
    this.#spare.set(chunk);
    return this.#spare.subarray(0, chunk.length);
  }

  #finish(ending: { error?: unknown; failed: boolean }): void {
    if (this.#ending) return;
    this.#ending = ending;
    this.#onBacklog?.();
    this.#drain();
  }

  #deliver(chunk: Buffer): void {
    // Set during the call too, so that a consumer that cancels does not settle the read under itself.
    this.#consuming = true;
    let pending: Promise<void> | undefined;
    try {
      this.onDelivery?.(chunk);
      pending = this.#reader?.consume(chunk);
    } catch (error) {
      pending = Promise.reject(error);
    }
    if (!pending) {
      this.#consuming = false;
      if (this.#ending && this.#backlog.length === 0) this.#drain();
      return;
    }
    pending.then(
      () => {
        this.#consuming = false;
        this.#drain();
      },
      (error: unknown) => {
        this.#consuming = false;
        this.cancel({ error });
      },
    );
  }

  #drain(): void {
    const reader = this.#reader;
    if (!reader) return;
    while (!this.#consuming && this.#backlog.length > 0) {
      const chunk = this.#backlog.shift() as Buffer;
      this.#backlogBytes -= chunk.length;
      this.#deliver(chunk);
    }
    if (this.#consuming) return;
    if (this.#spare && spares.length < MAX_SPARES) spares.push(this.#spare);
    this.#spare = undefined;
    if (this.#ending?.failed) reader.reject(this.#ending.error);
    else if (this.#ending) reader.resolve();
    else if (this.#paused) {
      this.#paused = false;
      this.#flow.resume();
    }
  }
}
