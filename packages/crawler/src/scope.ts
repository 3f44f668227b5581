import { unescape as percentDecode } from 'node:querystring';
import type { ScopeSettings } from './types.js';

type DomainOf = (hostname: string) => string;

/** `/doc`, `doc/` and `/doc/` all mean `/doc/`. */
function asFolder(path: string): string {
  return `/${percentDecode(path)}/`.replace(/\/+/g, '/');
}

function isWithin(url: URL, folders: Iterable<string>): boolean {
  const path = asFolder(url.pathname);
  for (const folder of folders) if (path.startsWith(folder)) return true;
  return false;
}

/** Says which URLs belong to a crawl, by the URL alone. */
export class Scope {
  readonly #settings: ScopeSettings;
  readonly #domainOf: DomainOf | undefined;
  readonly #included: string[];
  readonly #excluded: string[];
  /** For each start host, the folder of each of its start URLs. */
  readonly #starts = new Map<string, Map<string, string>>();
  readonly #startDomains = new Set<string>();

  static async create(settings: ScopeSettings = {}): Promise<Scope> {
    if (!settings.spanSubdomains) return new Scope(settings, undefined);
    const { getDomain } = await import('tldts');
    return new Scope(settings, (hostname) => getDomain(hostname, { allowPrivateDomains: true }) ?? hostname);
  }

  private constructor(settings: ScopeSettings, domainOf: DomainOf | undefined) {
    this.#settings = settings;
    this.#domainOf = domainOf;
    this.#included = (settings.includeFolders ?? []).map(asFolder);
    this.#excluded = (settings.excludeFolders ?? []).map(asFolder);
  }

  addStart(url: URL): void {
    const folders = this.#starts.get(url.host) ?? new Map<string, string>();
    folders.set(url.pathname, asFolder(url.pathname.replace(/[^/]*$/, '')));
    this.#starts.set(url.host, folders);
    if (this.#domainOf) this.#startDomains.add(this.#domainOf(url.hostname));
  }

  /** Takes back the folder of a start URL. Its host stays. */
  dropStart(url: URL): void {
    this.#starts.get(url.host)?.delete(url.pathname);
  }

  admits(url: URL, embedded: boolean): boolean {
    if (this.forbids(url, embedded)) return false;
    const { includeHosts = [], accept = [], spanRequisites } = this.#settings;
    if (!this.hasHost(url) && !(embedded && spanRequisites)) return false;
    if (this.#included.length + accept.length === 0) return true;
    return (
      (this.#starts.has(url.host) && isWithin(url, this.#included)) ||
      accept.some((pattern) => pattern.test(url.href)) ||
      includeHosts.some((name) => this.#isNamed(url, name))
    );
  }

  /** Whether a blacklist matches. */
  forbids(url: URL, embedded: boolean): boolean {
    const { noParent, excludeHosts = [], reject = [] } = this.#settings;
    if (url.protocol !== 'http:' && url.protocol !== 'https:') return true;
    const startFolders = this.#starts.get(url.host);
    if (startFolders && noParent && !embedded && !isWithin(url, startFolders.values())) return true;
    if (startFolders && this.#excluded.length > 0 && isWithin(url, this.#excluded)) return true;
    return (
      excludeHosts.some((name) => this.#isExcluded(url, name)) || reject.some((each) => each.test(url.href))
    );
  }

  hasHost(url: URL): boolean {
    const { includeHosts = [], spanHosts } = this.#settings;
    if (this.#starts.has(url.host) || (spanHosts && includeHosts.length === 0)) return true;
    if (this.#domainOf && this.#startDomains.has(this.#domainOf(url.hostname))) return true;
    return includeHosts.some((name) => this.#isNamed(url, name));
  }

  #isNamed({ host, hostname }: URL, name: string): boolean {
    if (name === host || name === hostname) return true;
    return this.#domainOf !== undefined && this.#domainOf(name) === this.#domainOf(hostname);
  }

  /** One subdomain of the site being crawled does not stand for all of it. */
  #isExcluded(url: URL, name: string): boolean {
    if (!this.#domainOf || !this.#startDomains.has(this.#domainOf(name))) return this.#isNamed(url, name);
    return name === url.host || `.${url.hostname}`.endsWith(`.${name}`);
  }
}
