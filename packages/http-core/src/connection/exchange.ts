import type { Dispatcher } from 'undici';
import { HttpError } from '../errors.js';
import { BodyFeed, type Flow } from '../message/body-feed.js';
import type { Framing } from '../message/framing.js';
import type { ParsedHead } from '../message/response-head.js';
import { abortListeners } from '../signals/aborts.js';
import type { RequestBody } from '../types.js';
import { connectionLost, startTimeout, timedOut } from './socket-errors.js';
import type { RawResponse } from './types.js';

/** What an exchange needs of its connection. */
export interface Carrier {
  pause(): void;
  resume(): void;
  /** The response came whole: the connection may serve another request. */
  release(): void;
  destroy(): void;
}

/** One request and its response on one connection: undici's handler, the read timeout and the signal. */
export class Exchange implements Dispatcher.DispatchHandler, Flow {
  readonly method: string;
  readonly response: Promise<RawResponse>;
  readonly #carrier: Carrier;
  readonly #readMs: number | undefined;
  readonly #signal: AbortSignal | undefined;
  readonly #body = new BodyFeed(this);
  #resolve!: (response: RawResponse) => void;
  #reject!: (error: unknown) => void;
  #timer: NodeJS.Timeout | undefined;
  #verdict: NodeJS.Immediate | undefined;
  #over = false;

  constructor(carrier: Carrier, method: string, readMs: number | undefined, signal: AbortSignal | undefined) {
    this.method = method;
    this.#carrier = carrier;
    this.#readMs = readMs;
    this.#signal = signal;
    this.response = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    if (signal) abortListeners(signal).add(this.#abort);
    this.#startTimer();
  }

  /** The request body for undici, whose own errors would hide why a body could not be read. */
  async *feed(body: RequestBody): AsyncGenerator<Uint8Array> {
    try {
      yield* body.open();
    } catch (error) {
      this.#fail(new HttpError('FILE_IO', (error as Error).message, error));
      throw error;
    }
  }

  onActivity(): void {
    clearImmediate(this.#verdict);
    this.#timer?.refresh();
  }

  onHead(head: ParsedHead, framing: Framing): void {
    this.#resolve({ head, framing, body: this.#body });
  }

  /** undici picks its current handler interface by this method. */
  onRequestStart(): void {}

  onRequestUpgrade(): void {
    this.#body.end();
    this.cancel();
  }

  onResponseData(_controller: Dispatcher.DispatchController, chunk: Buffer): void {
    this.#body.push(chunk);
  }

  onResponseEnd(): void {
    if (!this.#end()) return;
    this.#carrier.release();
    this.#body.end();
  }

  onResponseError(_controller: Dispatcher.DispatchController | undefined, error: Error): void {
    this.#fail(explain(error));
  }

  pause(): void {
    // A slow consumer is not a silent server.
    this.#stopTimer();
    this.#carrier.pause();
  }

  resume(): void {
    this.#startTimer();
    this.#carrier.resume();
  }

  cancel(): void {
    if (this.#end()) this.#carrier.destroy();
  }

  readonly #abort = (): void => {
    const error: unknown = this.#signal?.reason;
    this.#reject(error);
    this.#body.cancel({ error });
  };

  #startTimer(): void {
    this.#timer = startTimeout(this.#readMs, (ms) => {
      // If this process was blocked or suspended, bytes may be waiting: let the socket be read first.
      this.#verdict = setImmediate(() => this.#fail(timedOut('waiting for the server', ms)));
    });
  }

  #stopTimer(): void {
    clearTimeout(this.#timer);
    clearImmediate(this.#verdict);
    this.#timer = undefined;
  }

  #fail(error: unknown): void {
    this.cancel();
    this.#reject(error);
    this.#body.fail(error);
  }

  /** Returns false if the exchange had already ended. */
  #end(): boolean {
    if (this.#over) return false;
    this.#over = true;
    this.#stopTimer();
    if (this.#signal) abortListeners(this.#signal).delete(this.#abort);
    return true;
  }
}

function explain(error: NodeJS.ErrnoException): Error {
  if (error instanceof HttpError) return error;
  if (error.code === 'UND_ERR_INVALID_ARG' || error.code === 'UND_ERR_NOT_SUPPORTED') {
    return new HttpError('BAD_REQUEST', `the request cannot be sent: ${error.message}`, error);
  }
  if (error.code === 'UND_ERR_REQ_CONTENT_LENGTH_MISMATCH') {
    return new HttpError('BAD_REQUEST', 'the request body is not as long as its Content-Length', error);
  }
  if (error.name === 'HTTPParserError') return new HttpError('BAD_RESPONSE', error.message, error);
  return connectionLost(error);
}
