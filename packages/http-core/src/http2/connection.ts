import { type ClientHttp2Session, type ClientHttp2Stream, connect, constants } from 'node:http2';
import type { Socket } from 'node:net';
import { type Carrier, Exchange } from '../connection/exchange.js';
import { connectionLost, UnprocessedError } from '../connection/socket-errors.js';
import {
  type ConnectionOwner,
  KEEP_ALIVE_MS,
  type PooledConnection,
  type RawRequest,
  type RawResponse,
} from '../connection/types.js';
import { Watchdog } from '../connection/watchdog.js';
import { HttpError } from '../errors.js';
import { MAX_HEAD_BYTES } from '../message/response-head.js';
import { requestHead } from './request-head.js';
import { receiveResponse, sendBody } from './stream.js';

/** How far the server may run ahead of the consumer. The default of 64 KiB starves a distant link. */
const WINDOW_BYTES = 8 * 1024 * 1024;
const FRAME_BYTES = 1024 * 1024;
const MAX_HEADERS = 10_000;

/**
 * One HTTP/2 session. It carries one request at a time, so that chunks get a TCP connection each,
 * as they do on HTTP/1.1.
 */
export class Http2Connection implements Carrier, PooledConnection {
  readonly origin: string;
  readonly tellsLosses = true;
  readonly watchdog = new Watchdog();
  readonly #socket: Socket;
  readonly #session: ClientHttp2Session;
  readonly #owner: ConnectionOwner;
  #stream: ClientHttp2Stream | undefined;
  #exchange: Exchange | undefined;
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(url: URL, socket: Socket, owner: ConnectionOwner) {
    this.origin = url.origin;
    this.#socket = socket;
    this.#owner = owner;
    const session = connect(url.origin, {
      createConnection: (): Socket => socket,
      maxHeaderListPairs: MAX_HEADERS,
      settings: {
        enablePush: false,
        initialWindowSize: WINDOW_BYTES,
        maxFrameSize: FRAME_BYTES,
        maxHeaderListSize: MAX_HEAD_BYTES,
      },
    });
    this.#session = session;
    session.once('connect', () => session.destroyed || session.setLocalWindowSize(WINDOW_BYTES));
    session.on('error', (error: Error) => this.#exchange?.onError(connectionLost(error)));
    session.on('goaway', (code: number, lastStreamId: number) => {
      const wantsHttp1 = code === constants.NGHTTP2_HTTP_1_1_REQUIRED;
      if (wantsHttp1) owner.onHttp1Required(this.origin);
      // The server may have acted on a stream up to the last, which matters unless the request only reads.
      const repeatable = wantsHttp1 && /^(GET|HEAD)$/.test(this.#exchange?.method ?? '');
      if ((this.#stream?.id ?? 0) > lastStreamId || repeatable)
        this.#exchange?.onError(new UnprocessedError());
      else if (wantsHttp1) this.#exchange?.onError(connectionLost());
    });
    socket.once('close', () => {
      clearTimeout(this.#idleTimer);
      this.watchdog.close();
      owner.onClose(this);
    });
  }

  get usable(): boolean {
    return !this.#session.closed && !this.#session.destroyed;
  }

  send(request: RawRequest): Promise<RawResponse> {
    const { body } = request;
    const exchange = new Exchange(this, request);
    this.#exchange = exchange;
    clearTimeout(this.#idleTimer);
    this.#socket.ref();
    try {
      this.#stream = this.#session.request(requestHead(request), { endStream: !body });
      receiveResponse(this.#stream, exchange, () => this.#owner.onHttp1Required(this.origin));
      if (body) sendBody(this.#stream, exchange, body);
    } catch (error) {
      const message = `the request cannot be sent: ${(error as Error).message}`;
      const failure = this.usable ? new HttpError('BAD_REQUEST', message, error) : connectionLost();
      exchange.onError(failure);
    }
    return exchange.response;
  }

  pause(): void {
    this.#stream?.pause();
  }

  resume(): void {
    this.#stream?.resume();
  }

  release(): void {
    // The answer came before the whole request body had left.
    if (this.#stream?.writableFinished === false) this.#stream.close(constants.NGHTTP2_CANCEL);
    this.#stream = undefined;
    this.#exchange = undefined;
    if (!this.usable) {
      this.destroy();
      return;
    }
    this.#socket.unref();
    this.#idleTimer = setTimeout(() => this.destroy(), KEEP_ALIVE_MS).unref();
    this.#owner.onIdle(this);
  }

  destroy(): void {
    this.#session.destroy();
    // The session would wait for a silent server to take its farewell.
    this.#socket.destroy();
  }
}
