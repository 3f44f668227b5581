import { isIP } from 'node:net';
import { type Cookie, encodeBytes, isExpired } from '@nget/cookie-jar-convert';
import { acceptCookie, hostOf } from './set-cookie.js';

interface Entry {
  cookie: Cookie;
  /** Among paths of one length, the older cookie is sent first. */
  order: number;
  /** Whether a server set it in this run. */
  received: boolean;
}

function domainsOver(host: string): string[] {
  if (isIP(host)) return [host];
  return host.split('.').map((_, index, labels) => labels.slice(index).join('.'));
}

/** The cookie paths that cover a URL's path: `/a/b` gives `/`, `/a`, `/a/` and `/a/b`. */
function pathsOver(path: string): Set<string> {
  const paths = new Set([path]);
  for (const { index } of path.matchAll(/\//g)) paths.add(path.slice(0, index)).add(path.slice(0, index + 1));
  return paths;
}

/** A cookie's path as a URL spells it. */
function encodePath(path: string): string {
  return path.replace(/[^!-~]+/g, (run) =>
    encodeBytes(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

function byName(a: Cookie, b: Cookie): number {
  const [first, second] = a.name === b.name ? [a.value, b.value] : [a.name, b.name];
  return Number(first > second) - Number(first < second);
}

/** tough-cookie's own store scans all of a domain's paths for each request; this one looks them up. */
export class MemoryJar {
  /** By domain, path and name. Expired cookies stay, so that saving can remove them from a file. */
  readonly #domains = new Map<string, Map<string, Map<string, Entry>>>();
  readonly #entries = new Set<Entry>();
  /** See `CookieSettings`. */
  readonly classic: boolean;

  constructor(classic: boolean = false) {
    this.classic = classic;
  }

  add(cookie: Cookie, received: boolean = false): void {
    const path = encodePath(cookie.path);
    const paths = this.#domains.get(cookie.domain) ?? new Map<string, Map<string, Entry>>();
    const names = paths.get(path) ?? new Map<string, Entry>();
    this.#domains.set(cookie.domain, paths.set(path, names));
    const entry = names.get(cookie.name) ?? { cookie, received, order: this.#entries.size };
    names.set(cookie.name, Object.assign(entry, { cookie, received }));
    // To Wget, a cookie that is set again is a new one.
    if (this.classic) this.#entries.delete(entry);
    this.#entries.add(entry);
  }

  store(url: URL, setCookies: readonly string[]): void {
    for (const header of setCookies) {
      const cookie = acceptCookie(url, header, this.classic);
      if (cookie) this.add(cookie, true);
    }
  }

  headerFor(url: URL, forScript: boolean = false): string | undefined {
    const host = hostOf(url);
    const now = Date.now();
    const found: Entry[] = [];
    for (const domain of domainsOver(host)) {
      const paths = this.#domains.get(domain);
      if (!paths) continue;
      for (const path of pathsOver(url.pathname)) {
        for (const entry of paths.get(path)?.values() ?? []) {
          const { hostOnly, secure, httpOnly } = entry.cookie;
          const barred = (hostOnly && domain !== host) || (secure && url.protocol !== 'https:');
          if (!barred && !(forScript && httpOnly) && !isExpired(entry.cookie, now)) found.push(entry);
        }
      }
    }
    if (found.length === 0) return undefined;
    found.sort(
      (a, b) =>
        b.cookie.path.length - a.cookie.path.length ||
        (this.classic && byName(a.cookie, b.cookie)) ||
        a.order - b.order,
    );
    const pairs = found.map(({ cookie: { name, value } }) => (name ? `${name}=${value}` : value));
    return encodeBytes(pairs.join('; ')).toString('latin1');
  }

  /** Every cookie, oldest first, the expired ones too. */
  all(): Cookie[] {
    return [...this.#entries].map(({ cookie }) => cookie);
  }

  /** Those that servers set or removed in this run. */
  received(): Cookie[] {
    return [...this.#entries].filter(({ received }) => received).map(({ cookie }) => cookie);
  }
}
