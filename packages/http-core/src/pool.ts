import { Connection, type ConnectionOwner, type RawRequest } from './connection.js';
import { Dialer } from './dialer.js';
import { HttpError } from './errors.js';
import type { RawResponse } from './exchange.js';
import type { ClientSettings } from './types.js';

/** Bounds the sockets left open by a run over many hosts. */
const MAX_IDLE = 64;

const REPEATABLE = new Set(['GET', 'HEAD', 'OPTIONS', 'TRACE', 'PUT', 'DELETE']);

/** Sends each request on an idle connection to its origin, or on a new one. */
export class Pool implements ConnectionOwner {
  readonly #dialer: Dialer;
  readonly #all = new Set<Connection>();
  /** Oldest first. */
  readonly #idle: Connection[] = [];

  constructor(settings: ClientSettings) {
    this.#dialer = new Dialer(settings);
  }

  async send(request: RawRequest): Promise<RawResponse> {
    const { url, method, signal } = request;
    signal?.throwIfAborted();
    const reused = this.#takeIdle(url.origin);
    if (reused) {
      try {
        return await reused.send(request);
      } catch (error) {
        // The server may have closed it, or sent junk after the last body, just as the request left.
        const stale = error instanceof HttpError && ['CONNECTION_LOST', 'BAD_RESPONSE'].includes(error.code);
        if (!stale || !REPEATABLE.has(method)) throw error;
      }
    }
    const connection = await Connection.open(url, this.#dialer, this, signal);
    this.#all.add(connection);
    return connection.send(request);
  }

  onIdle(connection: Connection): void {
    if (this.#idle.push(connection) > MAX_IDLE) this.#idle.shift()?.destroy();
  }

  onClose(connection: Connection): void {
    this.#all.delete(connection);
    const index = this.#idle.indexOf(connection);
    if (index !== -1) this.#idle.splice(index, 1);
  }

  close(): void {
    for (const connection of this.#all) connection.destroy();
  }

  #takeIdle(origin: string): Connection | undefined {
    const index = this.#idle.findLastIndex((connection) => connection.origin === origin && connection.usable);
    return index === -1 ? undefined : this.#idle.splice(index, 1)[0];
  }
}
