import type { LookupAddress } from 'node:dns';
import { connect, type LookupFunction, type Socket, type TcpNetConnectOpts } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { abortListeners } from '../signals/aborts.js';
import type { ClientSettings } from '../types.js';
import { isFtp } from '../urls/schemes.js';
import { Resolver } from './resolver.js';
import { connectFailed, startTimeout, timedOut } from './socket-errors.js';

/** Node's own 250 ms abandons an address that is merely far away. */
const NEXT_ADDRESS_AFTER_MS = 1000;

export interface Address {
  host: string;
  port: number;
}

export interface Endpoint extends Address {
  secure: boolean;
}

export function endpointOf(url: URL): Endpoint {
  const secure = url.protocol === 'https:';
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || (isFtp(url) ? 21 : secure ? 443 : 80)),
    secure,
  };
}

export function authorityOf({ host, port }: Address): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}

interface ConnectOptions {
  /** Makes the socket, where a plain one will not do. */
  open?: (options: TcpNetConnectOpts & Address) => Socket;
  signal?: AbortSignal;
}

/** Name lookups and sockets within the time limits. It knows nothing of HTTP. */
export class Tcp {
  /** How long a proxy may take to open a tunnel. */
  readonly replyMs: number | undefined;
  readonly #connectMs: number | undefined;
  readonly #resolver: Resolver;
  readonly #localAddress: string | undefined;

  constructor(settings: ClientSettings) {
    this.#connectMs = settings.timeouts?.connectMs;
    this.replyMs = this.#connectMs || settings.timeouts?.readMs;
    this.#localAddress = settings.network?.bindAddress;
    this.#resolver = new Resolver(settings);
  }

  resolve(host: string, signal?: AbortSignal, port?: number): Promise<LookupAddress[]> {
    return abortable(this.#resolver.resolve(host, port), signal);
  }

  async connect(address: Address, { open = connect, signal }: ConnectOptions): Promise<Socket> {
    const socket = open({
      host: address.host,
      port: address.port,
      lookup: fixedLookup(await this.resolve(address.host, signal, address.port)),
      localAddress: this.#localAddress,
      autoSelectFamily: true,
      autoSelectFamilyAttemptTimeout: NEXT_ADDRESS_AFTER_MS,
    });
    await this.untilReady(socket, address, signal);
    return socket.setNoDelay(true);
  }

  /** Waits for the connection and, on a TLS socket, for the handshake. */
  untilReady(socket: Socket, address: Address, signal?: AbortSignal): Promise<void> {
    const authority = authorityOf(address);
    const ready = new Promise<void>((resolve, reject) => {
      socket.once('encrypted' in socket ? 'secureConnect' : 'connect', resolve);
      socket.on('error', (error: Error) => {
        reject(connectFailed(error, authority, Boolean((socket as TLSSocket).authorizationError)));
      });
    });
    return guard(socket, ready, `connecting to ${authority}`, this.#connectMs, signal);
  }

  awaitReply(socket: Socket, reply: Promise<unknown>, what: string, signal?: AbortSignal): Promise<void> {
    return guard(socket, reply, what, this.replyMs, signal);
  }
}

/** Closes the socket if `work` fails, takes too long or is aborted. */
async function guard(
  socket: Socket,
  work: Promise<unknown>,
  what: string,
  limitMs: number | undefined,
  signal: AbortSignal | undefined,
): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>((_resolve, reject) => {
    timer = startTimeout(limitMs, (ms) => reject(timedOut(what, ms)));
  });
  try {
    await abortable(Promise.race([work, expiry]), signal);
  } catch (error) {
    socket.destroy();
    throw error;
  } finally {
    clearTimeout(timer);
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
    abortListeners(signal).add(abort);
    work.then(resolve, reject).finally(() => abortListeners(signal).delete(abort));
  });
}
