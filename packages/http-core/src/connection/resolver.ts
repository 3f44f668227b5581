import type { LookupAddress } from 'node:dns';
import { isIP } from 'node:net';
import { HttpError } from '../errors.js';
import type { ClientSettings } from '../types.js';
import { startTimeout, timedOut } from './socket-errors.js';

const CACHE_MS = 60_000;
const MAX_CACHED_HOSTS = 10_000;

/** Host names to addresses, remembered briefly so that many connections cost one lookup. */
export class Resolver {
  readonly #settings: ClientSettings;
  readonly #cache = new Map<string, { addresses: Promise<LookupAddress[]>; expires: number }>();

  constructor(settings: ClientSettings) {
    this.#settings = settings;
  }

  async resolve(host: string, port?: number): Promise<LookupAddress[]> {
    const family = isIP(host);
    if (family) return this.#usable(host, [{ address: host, family }]);
    const { addresses: fixed } = this.#settings.network ?? {};
    const given = fixed?.[`${host}:${port}`] ?? fixed?.[`*:${port}`];
    if (given)
      return this.#usable(
        host,
        given.map((address) => ({ address, family: isIP(address) })),
      );
    if (this.#settings.network?.dnsCache === false) return this.#lookUpInTime(host);
    const cached = this.#cache.get(host);
    if (cached && cached.expires > Date.now()) return cached.addresses;
    if (this.#cache.size >= MAX_CACHED_HOSTS) this.#cache.clear();
    const addresses = this.#lookUpInTime(host);
    this.#cache.set(host, { addresses, expires: Date.now() + CACHE_MS });
    addresses.catch(() => this.#cache.delete(host));
    return addresses;
  }

  async #lookUpInTime(host: string): Promise<LookupAddress[]> {
    const late = new AbortController();
    const found = await new Promise<LookupAddress[]>((resolve, reject) => {
      const timer = startTimeout(this.#settings.timeouts?.dnsMs, (ms) => {
        reject(timedOut(`looking up ${host}`, ms));
        late.abort();
      });
      this.#lookUp(host, late.signal)
        .then(resolve, (error: NodeJS.ErrnoException) => {
          const silent = /EAI_AGAIN|ETIMEOUT|ECONNREFUSED/.test(error.code ?? '');
          const reason = silent ? 'the name server did not answer' : 'no such host';
          reject(new HttpError('DNS_FAILED', `cannot resolve ${host}: ${reason}`, error));
        })
        .finally(() => clearTimeout(timer));
    });
    return this.#usable(host, found);
  }

  async #lookUp(host: string, signal: AbortSignal): Promise<LookupAddress[]> {
    const dns = await import('node:dns/promises');
    const { dnsServers = [], dnsBindAddress } = this.#settings.network ?? {};
    if (dnsServers.length === 0 && !dnsBindAddress) return dns.lookup(host, { all: true });
    const resolver = new dns.Resolver({ tries: 2 });
    if (dnsServers.length > 0) resolver.setServers(dnsServers);
    if (dnsBindAddress) resolver.setLocalAddress(dnsBindAddress);
    signal.addEventListener('abort', () => resolver.cancel());
    const answers = await Promise.allSettled([resolver.resolve4(host), resolver.resolve6(host)]);
    const addresses = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []));
    if (addresses.length === 0) throw (answers[0] as PromiseRejectedResult).reason;
    return addresses.map((address) => ({ address, family: isIP(address) }));
  }

  #usable(host: string, addresses: LookupAddress[]): LookupAddress[] {
    const {
      bindAddress,
      family = bindAddress && isIP(bindAddress),
      preferredFamily,
    } = this.#settings.network ?? {};
    const usable = addresses.filter((address) => !family || address.family === family);
    if (usable.length === 0)
      throw new HttpError('DNS_FAILED', `cannot resolve ${host}: it has no IPv${family} address`);
    return usable.sort((a, b) => Number(b.family === preferredFamily) - Number(a.family === preferredFamily));
  }
}
