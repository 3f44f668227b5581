import type { Socket } from 'node:net';
import type { Line } from '../connection/dialer.js';
import { type Carrier, Exchange } from '../connection/exchange.js';
import { connectionLost } from '../connection/socket-errors.js';
import {
  type Http1Owner,
  KEEP_ALIVE_MS,
  type PooledConnection,
  type RawRequest,
  type RawResponse,
} from '../connection/types.js';
import { Watchdog } from '../connection/watchdog.js';
import { HttpError } from '../errors.js';
import { type Framing, framingOf, staysOpen } from '../message/framing.js';
import { HeadReader } from '../message/response-head.js';
import type { Recording, Tapping } from '../recording/tapping.js';
import { now } from '../signals/clock.js';
import { requestTarget } from '../urls/spelling.js';
import { ChunkedBody } from './chunked-body.js';
import { keepReadingAfterHangUp } from './early-answer.js';
import { plainHead } from './plain-head.js';

/** One socket that speaks HTTP/1, a request at a time. It never reconnects. */
export class Connection implements Carrier, PooledConnection {
  readonly origin: string;
  readonly tellsLosses = false;
  readonly watchdog = new Watchdog();
  readonly #socket: Socket;
  readonly #owner: Http1Owner;
  readonly #tapping: Tapping | undefined;
  readonly #headReader = new HeadReader();
  #exchange: Exchange | undefined;
  #recording: Recording | undefined;
  #ignoreLength = false;
  /** Undefined until the head is whole. A number counts down. */
  #framing: Framing | undefined;
  #chunks: ChunkedBody | undefined;
  #reusable = true;
  #paused = false;
  #idleSince = 0;
  /** Most requests of a run have the very same headers. */
  #lastHeaders: readonly string[] | undefined;
  #lastHead: string | undefined;
  /** A request that the general client writes, and the bytes of its body that have yet to leave. */
  #general: { stop?: () => void; unsent: number } | undefined;
  /** A reset that a write took. The input then seems to end in good order. */
  #reset: Error | undefined;

  constructor(url: URL, { socket, listen }: Line, owner: Http1Owner, tapping?: Tapping) {
    this.origin = url.origin;
    this.#socket = socket;
    this.#owner = owner;
    this.#tapping = tapping;
    listen((chunk: Buffer): void => this.#receive(chunk));
    keepReadingAfterHangUp(socket, (error: Error): void => {
      this.#reset = error;
    });
    socket.on('error', (error: Error) => this.#fail(connectionLost(error)));
    socket.on('end', () => this.#onEnd());
    socket.on('close', () => {
      this.#fail(connectionLost());
      owner.onClose(this);
    });
  }

  get usable(): boolean {
    return !this.#socket.destroyed && now() - this.#idleSince < KEEP_ALIVE_MS;
  }

  get hasCompany(): boolean {
    return this.#owner.size > 1;
  }

  send(request: RawRequest): Promise<RawResponse> {
    const { url, method, headers, route } = request;
    const recording = this.#tapping?.begin(request, this.#socket.remoteAddress);
    const exchange = new Exchange(this, request);
    this.#exchange = exchange;
    this.#recording = recording;
    this.#ignoreLength = request.ignoreLength === true;
    this.#framing = undefined;
    this.#socket.ref();
    if (headers !== this.#lastHeaders) this.#lastHead = plainHead(url.host, headers);
    this.#lastHeaders = headers;
    const target = (route?.forwards ? url.origin : '') + requestTarget(url);
    if (this.#socket.destroyed) {
      this.#fail(connectionLost());
    } else if (this.#lastHead && !request.body && (method === 'GET' || method === 'HEAD')) {
      const text = `${method} ${target}${this.#lastHead}`;
      recording?.onSent(Buffer.from(text, 'latin1'));
      this.#socket.write(text, 'latin1');
    } else {
      this.#sendGeneral(request, target, exchange).catch((error: Error) => exchange.onError(error));
    }
    return recording && this.#tapping
      ? this.#tapping.follow(recording, exchange.response)
      : exchange.response;
  }

  pause(): void {
    this.#paused = true;
    this.#socket.pause();
  }

  resume(): void {
    this.#paused = false;
    this.#socket.resume();
  }

  release(): void {
    const unsent = this.#general?.unsent;
    this.#recording?.end();
    this.#endRequest();
    // An answer that came before the whole request had left leaves the two sides out of step.
    if (!this.#reusable || unsent) {
      this.destroy();
      return;
    }
    if (this.#paused) this.resume();
    this.#socket.unref();
    this.#idleSince = now();
    this.#owner.onIdle(this);
  }

  destroy(): void {
    this.#fail(connectionLost());
  }

  async #sendGeneral(request: RawRequest, target: string, exchange: Exchange): Promise<void> {
    const { body, headers } = request;
    const general: { stop?: () => void; unsent: number } = { unsent: body?.length ?? 0 };
    this.#general = general;
    if (
      headers.some(
        (name, index) =>
          index % 2 === 0 && /^connection$/i.test(name) && /close/i.test(headers[index + 1] ?? ''),
      )
    )
      this.#reusable = false;
    const { sendGeneral } = await import('./general-request.js');
    if (this.#exchange !== exchange) return;
    let isHead = true;
    general.stop = sendGeneral(request, target, exchange, (bytes, done) => {
      if (this.#exchange !== exchange) return;
      if (!isHead) general.unsent -= bytes.length;
      isHead = false;
      this.#recording?.onSent(bytes);
      // A failed write surfaces as the socket's error, or as the end of its input.
      this.#socket.write(bytes, () => {
        this.watchdog.feed();
        done();
      });
    });
  }

  #receive(chunk: Buffer): void {
    const exchange = this.#exchange;
    try {
      if (!exchange) throw new HttpError('BAD_RESPONSE', 'the server sent bytes that nothing asked for');
      const start = this.#framing === undefined ? this.#readHead(chunk, exchange) : 0;
      if (start !== undefined) this.#readBody(start === 0 ? chunk : chunk.subarray(start), exchange);
      this.watchdog.feed();
    } catch (error) {
      this.#fail(error as Error);
    }
  }

  /** Returns where the body starts, once the head is whole. */
  #readHead(chunk: Buffer, exchange: Exchange): number | undefined {
    this.#recording?.onHeadBytes(chunk);
    const whole = this.#headReader.push(chunk);
    if (!whole) return undefined;
    const { head, bodyStart } = whole;
    const framing = framingOf(head, exchange.method, this.#ignoreLength);
    this.#framing = framing;
    this.#chunks = framing === 'chunked' ? new ChunkedBody() : undefined;
    this.#reusable &&= staysOpen(head, framing) && exchange.method !== 'CONNECT';
    this.#recording?.onHead(head, framing, chunk.length - bodyStart);
    exchange.onHead(head, framing);
    return bodyStart;
  }

  #readBody(bytes: Buffer, exchange: Exchange): void {
    const framing = this.#framing;
    let used = bytes.length;
    if (used > 0) this.#recording?.onBody(bytes);
    if (typeof framing === 'number') {
      used = Math.min(used, framing);
      this.#framing = framing - used;
    }
    if (this.#chunks) used = this.#chunks.push(bytes, (data) => exchange.onData(data));
    else if (used > 0) exchange.onData(used === bytes.length ? bytes : bytes.subarray(0, used));
    if (this.#framing !== 0 && !this.#chunks?.ended) return;
    // Junk follows the body.
    if (used < bytes.length) this.#reusable = false;
    exchange.onEnd();
  }

  #onEnd(): void {
    const whole =
      this.#framing === 'close' ? !this.#reset : this.#framing === 'chunked' && this.#chunks?.whole;
    this.#reusable = false;
    if (whole) this.#exchange?.onEnd();
    this.#fail(connectionLost(this.#reset));
  }

  #endRequest(): void {
    this.#exchange = undefined;
    this.#general?.stop?.();
    this.#general = undefined;
  }

  #fail(error: Error): void {
    const exchange = this.#exchange;
    this.#endRequest();
    this.watchdog.close();
    this.#socket.destroy();
    exchange?.onError(error);
  }
}
