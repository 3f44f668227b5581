import type { TLSSocket } from 'node:tls';
import type { NtlmPool } from '../auth/ntlm-pool.js';
import { Connection } from '../http1/connection.js';
import type { Router } from '../proxy/router.js';
import type { Tapping } from '../recording/tapping.js';
import type { ClientSettings, ProxySettings } from '../types.js';
import { Dialer } from './dialer.js';
import { mayBeStale, UnprocessedError } from './socket-errors.js';
import { clearingWay, idleHolders } from './standstill.js';
import { authorityOf, endpointOf } from './tcp.js';
import type { ConnectionOwner, PooledConnection, RawRequest, RawResponse } from './types.js';

/** Bounds the sockets left open by a run over many hosts. */
const MAX_IDLE = 64;

const REPEATABLE = new Set(['GET', 'HEAD', 'OPTIONS', 'TRACE', 'PUT', 'DELETE']);

/** Sends each request on an idle connection to its origin, or on a new one. */
export class Pool implements ConnectionOwner {
  readonly tapping: Tapping | undefined;
  readonly #settings: ClientSettings;
  readonly #dialer: Dialer;
  /** Each with the server or proxy that it goes to. */
  readonly #all = new Map<PooledConnection, string>();
  /** Oldest first. */
  readonly #idle: PooledConnection[] = [];
  #router: Promise<Router> | undefined;
  #ntlm: NtlmPool | undefined;

  constructor(settings: ClientSettings, tapping?: Tapping) {
    this.tapping = tapping;
    this.#settings = settings;
    this.#dialer = new Dialer(settings);
  }

  get size(): number {
    return this.#all.size;
  }

  send(request: RawRequest): Promise<RawResponse> {
    const { proxies } = this.#settings;
    return proxies ? this.#sendByRoute(request, proxies) : this.#send(request);
  }

  async #sendByRoute(request: RawRequest, proxies: ProxySettings): Promise<RawResponse> {
    this.#router ??= import('../proxy/router.js').then(({ Router }) => new Router(proxies));
    const routed = (await this.#router).route(request);
    if (!routed.route?.forwards) return this.#send(routed);
    const { forward } = await import('../proxy/forward.js');
    return forward(routed, routed.route.login, (each) => this.#send(each));
  }

  async #sendByNtlm(request: RawRequest): Promise<RawResponse> {
    const { NtlmPool } = await import('../auth/ntlm-pool.js');
    this.#ntlm ??= new NtlmPool(this.#dialer, this.tapping);
    if (this.#settings.http2) this.#dialer.avoidHttp2(endpointOf(request.url));
    // The connection that brought the challenge may be the only one that the server takes.
    this.#takeIdle(request.url.origin)?.destroy();
    return this.#ntlm.send(request, REPEATABLE.has(request.method));
  }

  async #send(request: RawRequest): Promise<RawResponse> {
    const { url, method, signal } = request;
    // This keeps a redirect ahead of its target, and the connections within their number.
    if (this.tapping) await this.tapping.drained();
    signal?.throwIfAborted();
    if (request.ntlm || request.proxyNtlm) return this.#sendByNtlm(request);
    const reused = this.#takeIdle(url.origin);
    const repeatable = REPEATABLE.has(method);
    if (reused && !reused.tellsLosses && !repeatable) {
      // HTTP/1 cannot tell a request lost to a closing connection from one that took effect.
      reused.destroy();
    } else if (reused) {
      try {
        return await reused.send(request);
      } catch (error) {
        if (!(mayBeStale(error) && repeatable) && !(error instanceof UnprocessedError)) throw error;
        return this.#sendOnNew(request);
      }
    }
    try {
      return await this.#sendOnNew(request);
    } catch (error) {
      if (!(error instanceof UnprocessedError)) throw error;
      return this.#sendOnNew(request);
    }
  }

  #sendOnNew(request: RawRequest): Promise<RawResponse> {
    const peer = authorityOf(request.route?.proxy ?? endpointOf(request.url));
    const answer = this.#open(request).then((connection) => {
      this.#all.set(connection, peer);
      idleHolders.add(this.#closeIdle);
      return connection.send(request);
    });
    return clearingWay(peer, answer);
  }

  readonly #closeIdle = (peer: string | undefined): void => {
    for (const connection of [...this.#idle])
      if (!peer || this.#all.get(connection) === peer) connection.destroy();
  };

  onIdle(connection: PooledConnection): void {
    if (this.#idle.push(connection) > MAX_IDLE) this.#idle.shift()?.destroy();
  }

  onClose(connection: PooledConnection): void {
    this.#all.delete(connection);
    if (this.#all.size === 0) idleHolders.delete(this.#closeIdle);
    const index = this.#idle.indexOf(connection);
    if (index !== -1) this.#idle.splice(index, 1);
  }

  onHttp1Required(origin: string): void {
    this.#dialer.avoidHttp2(endpointOf(new URL(origin)));
  }

  close(): void {
    for (const connection of this.#all.keys()) connection.destroy();
    this.#ntlm?.close();
  }

  async #open({ url, route, signal }: RawRequest): Promise<PooledConnection> {
    const target = endpointOf(url);
    // Loaded first, so that no event of the new socket goes unheard meanwhile.
    const http2 = this.#settings.http2 && target.secure ? await import('../http2/connection.js') : undefined;
    const line = await this.#dialer.dial(target, route, signal);
    return http2 && (line.socket as TLSSocket).alpnProtocol === 'h2'
      ? new http2.Http2Connection(url, line.socket, this)
      : new Connection(url, line, this, this.tapping);
  }

  #takeIdle(origin: string): PooledConnection | undefined {
    const index = this.#idle.findLastIndex((connection) => connection.origin === origin && connection.usable);
    return index === -1 ? undefined : this.#idle.splice(index, 1)[0];
  }
}
