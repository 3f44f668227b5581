import { HttpError } from '../errors.js';
import { BodyFeed, type Flow } from '../message/body-feed.js';
import type { Framing } from '../message/framing.js';
import type { ParsedHead } from '../message/response-head.js';
import { abortListeners } from '../signals/aborts.js';
import type { Callbacks } from '../signals/callbacks.js';
import type { RequestBody } from '../types.js';
import { announceWithOthers } from './head-batch.js';
import type { RawRequest, RawResponse } from './types.js';
import type { Watchdog } from './watchdog.js';

/** What an exchange needs of its connection. */
export interface Carrier {
  readonly watchdog: Watchdog;
  /** Whether other connections may have responses in the same turn of the event loop. */
  readonly hasCompany?: boolean;
  pause(): void;
  resume(): void;
  /** The response came whole: the connection may serve another request. */
  release(): void;
  destroy(): void;
}

/** One request and its response on one connection, within the read timeout and until the signal stops it. */
export class Exchange implements Flow {
  readonly method: string;
  readonly response: Promise<RawResponse>;
  readonly #carrier: Carrier;
  readonly #request: RawRequest;
  readonly #aborts: Callbacks | undefined;
  readonly #body = new BodyFeed(this);
  #resolve!: (response: RawResponse) => void;
  #reject!: (error: unknown) => void;
  #arrived: RawResponse | undefined;
  #over = false;

  constructor(carrier: Carrier, request: RawRequest) {
    this.method = request.method;
    this.#carrier = carrier;
    this.#request = request;
    this.response = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    this.#aborts = request.signal && abortListeners(request.signal);
    this.#aborts?.add(this.#abort);
    carrier.watchdog.watch(this, request.readMs);
  }

  /** The request body, with a failure to read it told apart from one to send it. */
  async *feed(body: RequestBody): AsyncGenerator<Uint8Array> {
    try {
      yield* body.open();
    } catch (error) {
      this.onError(new HttpError('FILE_IO', (error as Error).message, error));
      throw error;
    }
  }

  onActivity(): void {
    this.#carrier.watchdog.feed();
  }

  onHead(head: ParsedHead, framing: Framing): void {
    this.#arrived = { head, framing, body: this.#body };
    if (this.#carrier.hasCompany) announceWithOthers(this);
    else this.announce();
  }

  announce(): void {
    if (this.#arrived) this.#resolve(this.#arrived);
  }

  onData(chunk: Buffer): void {
    this.#body.push(chunk);
  }

  onEnd(): void {
    if (!this.#end()) return;
    this.#carrier.release();
    this.#body.end();
  }

  onError(error: unknown): void {
    if (!this.#end()) return;
    this.#carrier.destroy();
    this.announce();
    this.#reject(error);
    this.#body.fail(error);
  }

  pause(): void {
    // A slow consumer is not a silent server.
    this.#carrier.watchdog.rest();
    this.#carrier.pause();
  }

  resume(): void {
    this.#carrier.watchdog.watch(this, this.#request.readMs);
    this.#carrier.resume();
  }

  cancel(): void {
    if (this.#end()) this.#carrier.destroy();
  }

  readonly #abort = (): void => {
    const error: unknown = this.#request.signal?.reason;
    this.#reject(error);
    this.#body.cancel({ error });
  };

  /** Returns false if the exchange had already ended. */
  #end(): boolean {
    if (this.#over) return false;
    this.#over = true;
    this.#carrier.watchdog.rest();
    this.#aborts?.delete(this.#abort);
    return true;
  }
}
