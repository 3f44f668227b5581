import type { Dialer } from '../connection/dialer.js';
import { mayBeStale } from '../connection/socket-errors.js';
import { clearingWay, idleHolders } from '../connection/standstill.js';
import { authorityOf, endpointOf } from '../connection/tcp.js';
import type { Http1Owner, PooledConnection, RawRequest, RawResponse } from '../connection/types.js';
import { Connection } from '../http1/connection.js';
import type { Tapping } from '../recording/tapping.js';
import type { Credentials } from '../types.js';
import { ntlmAnswer, ntlmInterrupted, ntlmOpening } from './ntlm.js';
import { skipBody } from './skip-body.js';

const MAX_IDLE = 64;

/** The proxy or the server, in the course of one login. */
interface Party {
  credentials: Credentials;
  status: number;
  asksIn: string;
  readsFrom: string;
  /** Set once its challenge has come. */
  answer?: string;
}

/** In the order in which a request meets them. */
function partiesOf({ ntlm, proxyNtlm }: RawRequest): Party[] {
  return [
    proxyNtlm && {
      credentials: proxyNtlm,
      status: 407,
      asksIn: 'proxy-authenticate',
      readsFrom: 'Proxy-Authorization',
    },
    ntlm && { credentials: ntlm, status: 401, asksIn: 'www-authenticate', readsFrom: 'Authorization' },
  ].filter((party) => party !== undefined);
}

/** A request that will be challenged leaves its body out, and its connection must outlive it. */
function rehearsalOf(request: RawRequest): RawRequest {
  const headers = request.headers.flatMap((name, index, all): string[] =>
    index % 2 === 1 || /^connection$/i.test(name)
      ? []
      : [name, /^content-length$/i.test(name) ? '0' : (all[index + 1] as string)],
  );
  return { ...request, headers, body: undefined, ignoreLength: false };
}

/**
 * NTLM logs a connection in, not a request. So these connections are kept apart from the others: each serves only
 * requests with its own login, and nobody takes one between a challenge and its answer. The dialer must not offer HTTP/2.
 */
export class NtlmPool implements Http1Owner {
  readonly #dialer: Dialer;
  readonly #tapping: Tapping | undefined;
  /** Whose each connection is, and the server or proxy that it goes to. */
  readonly #logins = new Map<PooledConnection, { login: string; peer: string }>();
  /** Oldest first. */
  readonly #idle = new Set<PooledConnection>();
  readonly #loggingIn = new Set<PooledConnection>();

  constructor(dialer: Dialer, tapping?: Tapping) {
    this.#dialer = dialer;
    this.#tapping = tapping;
  }

  get size(): number {
    return this.#logins.size;
  }

  /** Only a `repeatable` request risks a connection that the server may just be closing. */
  async send(request: RawRequest, repeatable: boolean): Promise<RawResponse> {
    const { url, route, ntlm, proxyNtlm } = request;
    const login = JSON.stringify([url.origin, ntlm, proxyNtlm]);
    const reused = [...this.#idle].findLast(
      (each) =>
        repeatable && each.usable && this.#logins.get(each)?.login === login && !this.#loggingIn.has(each),
    );
    const response = reused && (await this.#sendAgain(reused, request));
    if (response) return response;
    const peer = authorityOf(route?.proxy ?? endpointOf(url));
    return clearingWay(peer, this.#sendOnNew(request, login, peer));
  }

  async #sendOnNew(request: RawRequest, login: string, peer: string): Promise<RawResponse> {
    const { url, route, signal } = request;
    const line = await this.#dialer.dial(endpointOf(url), route, signal);
    const connection = new Connection(url, line, this, this.#tapping);
    this.#logins.set(connection, { login, peer });
    idleHolders.add(this.#closeIdle);
    this.#loggingIn.add(connection);
    try {
      return await this.#logIn(connection, request);
    } catch (error) {
      connection.destroy();
      throw error;
    } finally {
      this.#loggingIn.delete(connection);
    }
  }

  /** Undefined if it takes a new login. */
  async #sendAgain(connection: PooledConnection, request: RawRequest): Promise<RawResponse | undefined> {
    this.#idle.delete(connection);
    // Otherwise a refusal would leave it idle for the next request to take, just before it is dropped.
    this.#loggingIn.add(connection);
    try {
      const response = await connection.send(request);
      if (!partiesOf(request).some(({ status }) => status === response.head.status)) return response;
      response.body.cancel();
      this.#drop(connection);
    } catch (error) {
      if (!mayBeStale(error)) throw error;
    } finally {
      this.#loggingIn.delete(connection);
    }
    return undefined;
  }

  async #logIn(connection: PooledConnection, request: RawRequest): Promise<RawResponse> {
    let parties = partiesOf(request);
    for (;;) {
      const rehearses = parties.some(({ answer }) => !answer);
      const leg = rehearses ? rehearsalOf(request) : request;
      const tokens = parties.flatMap(({ readsFrom, answer }) => [readsFrom, answer ?? ntlmOpening()]);
      this.#idle.delete(connection);
      const response = await connection.send({ ...leg, headers: [...leg.headers, ...tokens] });
      const { head, body } = response;
      const asker = parties.find(({ status, answer }) => status === head.status && !answer);
      if (asker) asker.answer = ntlmAnswer(asker.credentials, head.headers.get(asker.asksIn));
      // A reply to a request without its body is not the one that was asked for.
      const owesBody = rehearses && request.body && head.status < 300;
      if (!asker?.answer && !owesBody) return response;
      parties = asker ? parties.slice(parties.indexOf(asker)) : [];
      await skipBody(body.read.bind(body), () => body.cancel());
      request.signal?.throwIfAborted();
      if (!this.#idle.has(connection) || !connection.usable) throw ntlmInterrupted();
    }
  }

  onIdle(connection: PooledConnection): void {
    if (this.#idle.add(connection).size > MAX_IDLE) this.#drop(this.#spare()[0]);
  }

  onClose(connection: PooledConnection): void {
    this.#logins.delete(connection);
    if (this.#logins.size === 0) idleHolders.delete(this.#closeIdle);
    this.#idle.delete(connection);
  }

  readonly #closeIdle = (peer: string | undefined): void => {
    for (const connection of this.#spare())
      if (!peer || this.#logins.get(connection)?.peer === peer) this.#drop(connection);
  };

  close(): void {
    for (const connection of this.#logins.keys()) connection.destroy();
  }

  #spare(): PooledConnection[] {
    return [...this.#idle].filter((connection) => !this.#loggingIn.has(connection));
  }

  #drop(connection: PooledConnection | undefined): void {
    connection?.destroy();
    if (connection) this.onClose(connection);
  }
}
