import { basicAuthorization } from '../auth/basic.js';
import { parseChallenges } from '../auth/challenges.js';
import { chooseScheme, MAX_CHALLENGES, mayHelp, type Scheme } from '../auth/schemes.js';
import { authorityOf } from '../connection/tcp.js';
import { HttpError } from '../errors.js';
import type { ParsedHead } from '../message/response-head.js';
import type { Credentials } from '../types.js';
import { loginRefused, type ProxyServer } from './proxy-server.js';

/** What one request shows to the proxy. */
export interface Attempt {
  authorization?: string;
  ntlm?: Credentials;
  /** How many challenges of this request came before. */
  challenges: number;
}

/** Answers the challenges of one HTTP proxy, and remembers how it wants that done. */
export class ProxyLogin {
  readonly #proxy: ProxyServer;
  readonly #typed: string | undefined;
  #scheme: Scheme = basicAuthorization;

  /** A `typed` Proxy-Authorization takes the place of the proxy's credentials. */
  constructor(proxy: ProxyServer, typed?: string) {
    this.#proxy = proxy;
    this.#typed = typed;
  }

  first(method: string, target: string): Attempt {
    return this.#attempt(method, target, 0);
  }

  /** The attempt that follows a refused one. Throws if none can help. */
  async next(last: Attempt, { headers }: ParsedHead, method: string, target: string): Promise<Attempt> {
    const proxy = this.#proxy;
    if (this.#typed !== undefined || !proxy.credentials) throw loginRefused(proxy, this.#typed !== undefined);
    const challenges = parseChallenges(headers.get('proxy-authenticate') ?? '');
    const scheme = await chooseScheme(challenges);
    if (!scheme && challenges[0]) {
      const wanted = `a kind of login that is not supported (${challenges[0].scheme.slice(0, 40)})`;
      throw new HttpError('AUTH_FAILED', `the proxy ${authorityOf(proxy)} wants ${wanted}`);
    }
    const sent = last.ntlm ? 'NTLM' : last.authorization;
    if (
      !scheme ||
      !mayHelp(scheme, challenges, sent, last.challenges > 0) ||
      last.challenges >= MAX_CHALLENGES
    )
      throw loginRefused(proxy, true);
    this.#scheme = scheme;
    return this.#attempt(method, target, last.challenges + 1);
  }

  #attempt(method: string, target: string, challenges: number): Attempt {
    const { credentials } = this.#proxy;
    if (this.#typed !== undefined || !credentials) return { authorization: this.#typed, challenges };
    return this.#scheme === 'ntlm'
      ? { ntlm: credentials, challenges }
      : { authorization: this.#scheme(credentials, method, target), challenges };
  }
}
