import { endpointOf } from '../connection/tcp.js';
import type { RawRequest } from '../connection/types.js';
import { HttpError } from '../errors.js';
import type { ProxySettings } from '../types.js';
import { isFtp } from '../urls/schemes.js';
import { bypassRule } from './bypass.js';
import { ProxyLogin } from './proxy-login.js';
import { type ProxyServer, parseProxy } from './proxy-server.js';

/** Chooses the way to each URL. It depends on the origin alone, so connections can be pooled by origin. */
export class Router {
  readonly #settings: ProxySettings;
  readonly #bypass: ReturnType<typeof bypassRule>[];
  readonly #logins = new Map<string, ProxyLogin>();

  constructor(settings: ProxySettings) {
    this.#settings = settings;
    this.#bypass = (settings.bypass ?? []).map(bypassRule);
  }

  proxyFor(url: URL): ProxyServer | undefined {
    const target = endpointOf(url);
    const proxyUrl = this.#settings[isFtp(url) ? 'ftp' : target.secure ? 'https' : 'http'];
    return proxyUrl && !this.#bypass.some((matches) => matches(target)) ? parseProxy(proxyUrl) : undefined;
  }

  /** Adds the route to a request, and moves Proxy-Authorization there, so that no server reads it. */
  route(request: RawRequest): RawRequest {
    const headers = [...request.headers];
    let typed: string | undefined;
    for (let index = headers.length - 2; index >= 0; index -= 2) {
      if (headers[index]?.toLowerCase() === 'proxy-authorization') [, typed] = headers.splice(index, 2);
    }
    const proxy = this.proxyFor(request.url);
    const { protocol } = request.url;
    if (protocol === 'ftps:' || (protocol === 'ftp:' && (!proxy || proxy.socks))) {
      throw new HttpError('UNSUPPORTED_SCHEME', `no HTTP proxy can be asked for this ${protocol} URL`);
    }
    if (!proxy) return { ...request, headers };
    const forwards = !proxy.socks && protocol !== 'https:';
    const login = typed === undefined ? this.#loginAt(proxy) : new ProxyLogin(proxy, typed);
    return { ...request, headers, route: { proxy, forwards, login } };
  }

  #loginAt(proxy: ProxyServer): ProxyLogin {
    const key = JSON.stringify(proxy);
    const login = this.#logins.get(key) ?? new ProxyLogin(proxy);
    this.#logins.set(key, login);
    return login;
  }
}
