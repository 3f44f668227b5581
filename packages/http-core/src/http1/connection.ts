/// <reference path="./undici-client.d.ts" />
import type { Socket } from 'node:net';
import type { buildConnector, Dispatcher } from 'undici';
import Client from 'undici/lib/dispatcher/client.js';
import type { Line } from '../connection/dialer.js';
import { type Carrier, Exchange } from '../connection/exchange.js';
import { connectionLost } from '../connection/socket-errors.js';
import {
  type ConnectionOwner,
  KEEP_ALIVE_MS,
  type PooledConnection,
  type RawRequest,
  type RawResponse,
} from '../connection/types.js';
import type { Tapping } from '../recording/tapping.js';
import { Wire } from './wire.js';

/** One socket, and the undici client that speaks HTTP over it. It never reconnects. */
export class Connection implements Carrier, PooledConnection {
  readonly origin: string;
  readonly tellsLosses = false;
  readonly #socket: Socket;
  readonly #wire: Wire;
  readonly #client: Client;
  readonly #owner: ConnectionOwner;
  readonly #tapping: Tapping | undefined;
  #paused = false;

  constructor(url: URL, { socket, listen }: Line, owner: ConnectionOwner, tapping?: Tapping) {
    this.#tapping = tapping;
    const wire = new Wire(socket);
    listen((chunk: Buffer): void => wire.receive(chunk));
    this.origin = url.origin;
    this.#socket = socket;
    this.#wire = wire;
    this.#owner = owner;
    const connect: buildConnector.connector = (_options, callback): void => {
      queueMicrotask(() => {
        if (wire.destroyed) callback(wire.errored ?? connectionLost(), null);
        else callback(null, wire as unknown as Socket);
      });
    };
    // undici's own timeouts tick in whole seconds and count a paused socket as silent.
    const timeouts = { headersTimeout: 0, bodyTimeout: 0, keepAliveTimeout: KEEP_ALIVE_MS };
    this.#client = new Client(url.origin.replace(/^ftp:/, 'http:'), { connect, ...timeouts });
    socket.once('close', () => owner.onClose(this));
  }

  get usable(): boolean {
    return !this.#wire.destroyed;
  }

  send(request: RawRequest): Promise<RawResponse> {
    const { url, method, headers, body, readMs, signal, route, ignoreLength } = request;
    const tapping = this.#tapping;
    const recording = tapping?.begin(request, this.#socket.remoteAddress);
    const exchange = new Exchange(this, method, readMs, signal);
    this.#wire.expect(exchange, ignoreLength, recording);
    // undici refuses an ftp URL as the target, so the wire puts the origin in.
    if (url.protocol === 'ftp:') this.#wire.prefixTarget(url.origin);
    const path = (route?.forwards && url.protocol !== 'ftp:' ? url.origin : '') + url.pathname + url.search;
    // A fixed server name keeps undici from dropping the socket when a Host header differs.
    const options = {
      path,
      method,
      headers,
      body: body && exchange.feed(body),
      reset: false,
      servername: '',
    };
    this.#client.dispatch(options as unknown as Dispatcher.DispatchOptions, exchange);
    return tapping && recording ? tapping.follow(recording, exchange.response) : exchange.response;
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
    this.#wire.idle();
    if (this.#paused) this.resume();
    this.#owner.onIdle(this);
  }

  destroy(): void {
    this.#wire.destroy(connectionLost());
  }
}
