import type { Socket } from 'node:net';
import { Authenticator } from '../auth/authenticator.js';
import { HttpError } from '../errors.js';
import type { ProxyServer } from '../proxy/proxy-server.js';
import type { Router } from '../proxy/router.js';
import type { TlsConnector } from '../tls/connector.js';
import { MissingIssuerError } from '../tls/missing-issuer.js';
import type { ClientSettings, Credentials } from '../types.js';
import { type Address, Tcp } from './tcp.js';

/** Lets another protocol connect and log in as HTTP does: the same names, time limits, SOCKS and TLS. */
export class Transport {
  readonly #settings: ClientSettings;
  readonly #tcp: Tcp;
  #router: Promise<Router> | undefined;
  #tls: Promise<TlsConnector> | undefined;

  constructor(settings: ClientSettings) {
    this.#settings = settings;
    this.#tcp = new Tcp(settings);
  }

  /** The kind of proxy that stands before the server of a URL. */
  async proxyKind(url: URL): Promise<'socks' | 'http' | undefined> {
    const proxy = await this.#proxyFor(url);
    return proxy && (proxy.socks ? 'socks' : 'http');
  }

  /** The credentials that may go to `url`, which was reached from the URL that the user named. */
  credentialsFor(url: URL, named: URL): Credentials | undefined {
    return new Authenticator(this.#settings.auth).credentialsFor(url, named);
  }

  /** A socket to `address`, by the way that leads to `url`. Listen to it at once: it may be flowing. */
  async connect(url: URL, address: Address, signal?: AbortSignal): Promise<Socket> {
    const proxy = await this.#proxyFor(url);
    if (!proxy) return this.#tcp.connect(address, { signal });
    if (!proxy.socks) {
      throw new HttpError('PROXY_FAILED', `${url.protocol} URLs can pass a SOCKS proxy, but not an HTTP one`);
    }
    const { openSocksTunnel } = await import('../proxy/socks-tunnel.js');
    return openSocksTunnel(this.#tcp, proxy, address, signal);
  }

  /** Starts TLS on a socket, resuming `session` if one is given. `onSession` hears of each that may be resumed. */
  async secure(
    socket: Socket,
    address: Address,
    session: Buffer | undefined,
    onSession: (session: Buffer) => void,
    signal?: AbortSignal,
  ): Promise<Socket> {
    this.#tls ??= import('../tls/connector.js').then(
      ({ TlsConnector }) => new TlsConnector(this.#settings.tls),
    );
    const connector = await this.#tls;
    if (socket.destroyed) throw new HttpError('CONNECTION_LOST', 'the connection ended before TLS began');
    const secured = connector.connect({ ...address, socket, session }).on('session', onSession);
    await this.#tcp.untilReady(secured, address, signal);
    return secured;
  }

  /** Runs `open`, which connects and starts TLS, and runs it again when it has fetched an omitted intermediate. */
  async withIssuers<T>(open: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    try {
      return await open();
    } catch (error) {
      if (!(error instanceof MissingIssuerError)) throw error;
      const { completeChain } = await import('../tls/complete-chain.js');
      return completeChain(error, open, this.#settings, signal);
    }
  }

  async #proxyFor(url: URL): Promise<ProxyServer | undefined> {
    const { proxies } = this.#settings;
    if (!proxies) return undefined;
    this.#router ??= import('../proxy/router.js').then(({ Router }) => new Router(proxies));
    return (await this.#router).proxyFor(url);
  }
}
