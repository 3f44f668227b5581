import type { LookupAddress } from 'node:dns';
import { connect, type LookupFunction, type OnReadOpts, type Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { ReadBuffers } from './read-buffers.js';
import { Resolver } from './resolver.js';
import { connectFailed, startTimeout, timedOut } from './socket-errors.js';
import type { TlsConnector } from './tls-connector.js';
import type { ClientSettings } from './types.js';

/** Node's own 250 ms abandons an address that is merely far away. */
const NEXT_ADDRESS_AFTER_MS = 1000;

export interface Endpoint {
  host: string;
  port: number;
  secure: boolean;
}

export function endpointOf(url: URL): Endpoint {
  const secure = url.protocol === 'https:';
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || (secure ? 443 : 80)),
    secure,
  };
}

/** Opens sockets: name lookup, TCP and TLS, within the time limits. */
export class Dialer {
  readonly #settings: ClientSettings;
  readonly #resolver: Resolver;
  readonly #buffers = new ReadBuffers();
  #tls: Promise<TlsConnector> | undefined;

  constructor(settings: ClientSettings) {
    this.#settings = settings;
    this.#resolver = new Resolver(settings);
  }

  /** `receive` gets every byte read, valid only during the call. */
  async dial(endpoint: Endpoint, receive: (chunk: Buffer) => void, signal?: AbortSignal): Promise<Socket> {
    const { host, port, secure } = endpoint;
    const tls = secure ? await this.#tlsConnector() : undefined;
    const addresses = await abortable(this.#resolver.resolve(host), signal);
    const socket = this.#buffers.lend((onread: OnReadOpts): Socket => {
      const options = {
        host,
        port,
        onread,
        lookup: fixedLookup(addresses),
        autoSelectFamily: true,
        autoSelectFamilyAttemptTimeout: NEXT_ADDRESS_AFTER_MS,
      };
      return tls ? tls.connect(options) : connect(options);
    }, receive);
    await this.#untilReady(socket, endpoint, signal);
    return socket.setNoDelay(true);
  }

  #tlsConnector(): Promise<TlsConnector> {
    this.#tls ??= import('./tls-connector.js').then(
      ({ TlsConnector }) => new TlsConnector(this.#settings.tls),
    );
    return this.#tls;
  }

  async #untilReady(socket: Socket, { host, port, secure }: Endpoint, signal?: AbortSignal): Promise<void> {
    const address = host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
    const timer = startTimeout(this.#settings.timeouts?.connectMs, (ms) =>
      socket.destroy(timedOut(`connecting to ${address}`, ms)),
    );
    const ready = new Promise<void>((resolve, reject) => {
      socket.once(secure ? 'secureConnect' : 'connect', resolve);
      socket.on('error', (error: Error) => {
        reject(connectFailed(error, address, Boolean((socket as TLSSocket).authorizationError)));
      });
    });
    try {
      await abortable(ready, signal);
    } catch (error) {
      socket.destroy();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}

function fixedLookup(addresses: LookupAddress[]): LookupFunction {
  return (_host, { all }, callback): void => {
    const first = addresses[0] as LookupAddress;
    setImmediate(() => (all ? callback(null, addresses) : callback(null, first.address, first.family)));
  };
}

function abortable<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
