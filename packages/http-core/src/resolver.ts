import type { LookupAddress } from 'node:dns';
import { isIP } from 'node:net';
import { HttpError } from './errors.js';
import { startTimeout, timedOut } from './socket-errors.js';
import type { ClientSettings } from './types.js';

const CACHE_MS = 60_000;
const MAX_CACHED_HOSTS = 10_000;

/** Host names to addresses, remembered briefly so that many connections cost one lookup. */
export class Resolver {
  readonly #settings: ClientSettings;
  readonly #cache = new Map<string, { addresses: Promise<LookupAddress[]>; expires: number }>();

  constructor(settings: ClientSettings) {
    this.#settings = settings;
  }

  async resolve(host: string): Promise<LookupAddress[]> {
    const family = isIP(host);
    if (family) return [{ address: host, family }];
    const cached = this.#cache.get(host);
    if (cached && cached.expires > Date.now()) return cached.addresses;
    if (this.#cache.size >= MAX_CACHED_HOSTS) this.#cache.clear();
    const addresses = this.#lookUpInTime(host);
    this.#cache.set(host, { addresses, expires: Date.now() + CACHE_MS });
    addresses.catch(() => this.#cache.delete(host));
    return addresses;
  }

  #lookUpInTime(host: string): Promise<LookupAddress[]> {
    return new Promise((resolve, reject) => {
      const timer = startTimeout(this.#settings.timeouts?.dnsMs, (ms) =>
        reject(timedOut(`looking up ${host}`, ms)),
      );
      this.#lookUp(host)
        .then(resolve, (error: NodeJS.ErrnoException) => {
          const reason = error.code === 'EAI_AGAIN' ? 'the name server did not answer' : 'no such host';
          reject(new HttpError('DNS_FAILED', `cannot resolve ${host}: ${reason}`, error));
        })
        .finally(() => clearTimeout(timer));
    });
  }

  async #lookUp(host: string): Promise<LookupAddress[]> {
    const { lookup } = await import('node:dns/promises');
    return lookup(host, { all: true });
  }
}
