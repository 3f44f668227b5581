import { connect, type OnReadOpts, type Socket, type TcpNetConnectOpts } from 'node:net';
import type { Way } from '../proxy/connect-tunnel.js';
import type { TlsConnector } from '../tls/connector.js';
import type { ClientSettings, TlsSettings } from '../types.js';
import { ReadBuffers } from './read-buffers.js';
import { type Address, authorityOf, type Endpoint, Tcp } from './tcp.js';
import type { Route } from './types.js';

/** A chunk is valid only during the call. */
type Receiver = (chunk: Buffer) => void;

/** An open socket that nothing reads yet. */
export interface Line {
  socket: Socket;
  /** Hands every byte read from now on to `receive`. Without this call, the socket is read as a stream. */
  listen(receive: Receiver): void;
}

/** Opens the socket for a request: directly or through a proxy, with TLS where the URL asks for it. */
export class Dialer {
  readonly #settings: ClientSettings;
  readonly #tcp: Tcp;
  readonly #buffers = new ReadBuffers();
  #originTls: Promise<TlsConnector> | undefined;
  #http1Tls: Promise<TlsConnector> | undefined;
  #http1Only: Set<string> | undefined;
  #proxyTls: Promise<TlsConnector> | undefined;

  constructor(settings: ClientSettings) {
    this.#settings = settings;
    this.#tcp = new Tcp(settings);
  }

  async dial(target: Endpoint, route: Route | undefined, signal?: AbortSignal): Promise<Line> {
    const tls = target.secure ? await this.#tlsForOrigin(target) : undefined;
    if (!route) return this.#dialBuffered(target, tls, signal);
    let socket: Socket;
    if (route.proxy.socks) {
      const { openSocksTunnel } = await import('../proxy/socks-tunnel.js');
      socket = await openSocksTunnel(this.#tcp, route.proxy, target, signal);
    } else {
      const { blameProxy } = await import('../proxy/proxy-server.js');
      const proxyTls = route.proxy.secure ? await this.#tlsForProxy() : undefined;
      if (route.forwards) return this.#dialBuffered(route.proxy, proxyTls, signal).catch(blameProxy);
      const { openTunnel } = await import('../proxy/connect-tunnel.js');
      const open = proxyTls?.connect.bind(proxyTls);
      const what = `waiting for the proxy ${authorityOf(route.proxy)}`;
      const way: Way = {
        connect: () => this.#tcp.connect(route.proxy, { open, signal }).catch(blameProxy),
        wait: (line, reply) => this.#tcp.awaitReply(line, reply, what, signal),
      };
      socket = await openTunnel(way, route, target);
    }
    if (tls) {
      socket = tls.connect({ host: target.host, port: target.port, socket });
      await this.#tcp.untilReady(socket, target, signal);
    }
    return { socket, listen: (receive: Receiver): void => void socket.on('data', receive).resume() };
  }

  /** The fast path: the socket reads into one large buffer. */
  async #dialBuffered(address: Address, tls: TlsConnector | undefined, signal?: AbortSignal): Promise<Line> {
    let socket: Socket;
    // An HTTP/2 server may speak before its session takes the socket over.
    let receiver: Receiver = (chunk: Buffer): void => void socket.push(Buffer.from(chunk));
    const open = (options: TcpNetConnectOpts & Address): Socket => {
      socket = this.#buffers.lend(
        (onread: OnReadOpts): Socket => {
          const buffered = { ...options, onread };
          return tls ? tls.connect(buffered) : connect(buffered);
        },
        (chunk: Buffer): void => receiver(chunk),
        tls !== undefined,
      );
      return socket;
    };
    return {
      socket: await this.#tcp.connect(address, { open, signal }),
      listen(receive: Receiver): void {
        receiver = receive;
      },
    };
  }

  avoidHttp2(target: Address): void {
    this.#http1Only ??= new Set();
    this.#http1Only.add(authorityOf(target));
  }

  #tlsForOrigin(target: Address): Promise<TlsConnector> {
    if (this.#http1Only?.has(authorityOf(target))) {
      this.#http1Tls ??= loadTls(this.#settings.tls, ['http/1.1']);
      return this.#http1Tls;
    }
    this.#originTls ??= loadTls(this.#settings.tls, this.#settings.http2 ? ['h2', 'http/1.1'] : undefined);
    return this.#originTls;
  }

  /** The client's certificate is meant for origins. */
  #tlsForProxy(): Promise<TlsConnector> {
    this.#proxyTls ??= loadTls({ ...this.#settings.tls, identity: undefined });
    return this.#proxyTls;
  }
}

async function loadTls(settings: TlsSettings | undefined, protocols?: string[]): Promise<TlsConnector> {
  const { TlsConnector } = await import('../tls/connector.js');
  return new TlsConnector(settings, protocols);
}
