import { unescape as percentDecode } from 'node:querystring';
import type { Job } from '@nget/downloader';
import { isFtp, withoutCredentials } from '@nget/http-core/internal';
import type { Link } from '@nget/link-rewriter';
import type { Entry, UrlTable } from '../frontier/url-table.js';
import type { CrawlSettings, Refusal, ScopeSettings } from '../types.js';
import { isLogout, logsIn } from './logout.js';
import { asFolder, domainMatcher, folderMatcher, type Matcher, nameMatcher } from './patterns.js';
import { isTrap } from './traps.js';

type DomainOf = (hostname: string) => string;

function folderOf({ pathname }: URL): string {
  return asFolder(pathname.slice(0, pathname.lastIndexOf('/')));
}

/** Says which URLs belong to a crawl, by the URL alone but for traps. */
export class Scope {
  readonly #settings: ScopeSettings;
  readonly #domainOf: DomainOf | undefined;
  readonly #lists: Record<
    'include' | 'exclude' | 'accept' | 'reject' | 'domains' | 'excludeDomains',
    Matcher
  >;
  /** For each start host, the folder of each of its start URLs. */
  readonly #starts = new Map<string, Map<string, string>>();
  readonly #startHostnames = new Set<string>();
  readonly #startDomains = new Set<string>();
  #startsAtFtp = false;
  #loggedIn = false;
  readonly #logouts = new Set<string>();
  readonly #traps = new Set<Entry>();

  static async create(settings: ScopeSettings = {}): Promise<Scope> {
    if (!settings.spanSubdomains) return new Scope(settings, undefined);
    const { getDomain } = await import('tldts');
    return new Scope(settings, (hostname) => getDomain(hostname, { allowPrivateDomains: true }) ?? hostname);
  }

  private constructor(settings: ScopeSettings, domainOf: DomainOf | undefined) {
    this.#settings = settings;
    this.#domainOf = domainOf;
    const { ignoreCase } = settings;
    this.#lists = {
      include: folderMatcher(settings.includeFolders, ignoreCase),
      exclude: folderMatcher(settings.excludeFolders, ignoreCase),
      accept: nameMatcher(settings.acceptNames, ignoreCase),
      reject: nameMatcher(settings.rejectNames, ignoreCase),
      domains: domainMatcher(settings.onlyDomains),
      excludeDomains: domainMatcher(settings.excludeDomains),
    };
  }

  addStart(url: URL): void {
    const folders = this.#starts.get(url.host) ?? new Map<string, string>();
    folders.set(url.pathname, folderOf(url));
    this.#starts.set(url.host, folders);
    this.#startHostnames.add(url.hostname);
    this.#startsAtFtp ||= isFtp(url);
    if (this.#domainOf) this.#startDomains.add(this.#domainOf(url.hostname));
  }

  /** From the first start URL that goes with a login, links that would end it are refused. */
  noteLogin(start: Job, settings: CrawlSettings): void {
    const { followLogout, loggedIn } = this.#settings;
    this.#loggedIn ||= !followLogout && (loggedIn || logsIn(start, settings));
  }

  /** Whether a link of `page` leads on into an endless series of URLs. */
  entersTrap(target: Entry, page: Entry, table: UrlTable): boolean {
    if (this.#settings.enterTraps || target.state !== 'known' || !isTrap(target.url, page, table))
      return false;
    this.#traps.add(target);
    return true;
  }

  /** What was passed over without the user's asking, and the first URL of each kind. */
  avoided(): { reason: 'logout' | 'trap'; url: string; count: number }[] {
    const traps = [...this.#traps].filter(({ state }) => state === 'known').map(({ url }) => url);
    const urls = { logout: [...this.#logouts], trap: traps };
    return (['logout', 'trap'] as const).flatMap((reason) => {
      const [url] = urls[reason];
      return url ? [{ reason, url: withoutCredentials(new URL(url)).href, count: urls[reason].length }] : [];
    });
  }

  /** Takes back the folder of a start URL. Its host stays. */
  dropStart(url: URL): void {
    this.#starts.get(url.host)?.delete(url.pathname);
  }

  admits(url: URL, embedded: boolean): boolean {
    return this.refusal(url, embedded) === undefined;
  }

  /** The rule that keeps a URL out, if any does. File names are judged apart, by `wantsName`. */
  refusal(url: URL, embedded: boolean): Refusal | undefined {
    const { spanRequisites } = this.#settings;
    const refusal = this.blacklisting(url, embedded) ?? this.#missedWhitelist(url);
    return refusal ?? (this.hasHost(url) || (embedded && spanRequisites) ? undefined : 'host');
  }

  blacklisting(url: URL, embedded: boolean): Refusal | undefined {
    const { httpsOnly, noParent, excludeHosts = [], reject = [] } = this.#settings;
    const { domains, excludeDomains, exclude } = this.#lists;
    if (httpsOnly && url.protocol !== 'https:') return 'not-https';
    const ftp = isFtp(url) && (this.#settings.followFtp || this.#startsAtFtp);
    if (url.protocol !== 'http:' && url.protocol !== 'https:' && !ftp) return 'scheme';
    if (domains?.(url.hostname) === false || excludeDomains?.(url.hostname)) return 'domain';
    if (excludeHosts.some((name) => this.#isExcluded(url, name))) return 'domain';
    const startFolders = noParent && !embedded ? this.#starts.get(url.host) : undefined;
    const path = startFolders || exclude ? this.#pathOf(url) : '';
    if (startFolders && ![...startFolders.values()].some((folder) => path.startsWith(folder)))
      return 'parent';
    if (exclude && this.#hasFolderRules(url) && (exclude(path) || exclude(folderOf(url)))) return 'folder';
    if (reject.some((pattern) => pattern.test(url.href))) return 'regex';
    if (!this.#loggedIn || ftp || !isLogout(url)) return undefined;
    if (embedded || this.hasHost(url)) this.#logouts.add(url.href);
    return 'logout';
  }

  wantsName(name: string): boolean {
    return this.#lists.accept?.(name) !== false && !this.#lists.reject?.(name);
  }

  /** Whether a URL is worth fetching by its name: to be saved, or else as a page that `leadsOn`. */
  wantsUrl(url: string, leadsOn: boolean): boolean {
    if (!this.#lists.accept && !this.#lists.reject) return true;
    const name = percentDecode(new URL(url).pathname.replace(/.*\//, ''));
    return name === '' || (leadsOn && /\.\w?html?$/i.test(name)) || this.wantsName(name);
  }

  /** Whether the way that a link is written lets it be followed. */
  linkRefusal({ tag, relative }: Link): 'tag' | 'absolute' | undefined {
    const { followTags = [], ignoreTags, relativeOnly } = this.#settings;
    if (tag && (ignoreTags?.includes(tag) || (followTags.length > 0 && !followTags.includes(tag))))
      return 'tag';
    return relativeOnly && !relative ? 'absolute' : undefined;
  }

  #missedWhitelist(url: URL): Refusal | undefined {
    const { includeHosts = [], accept = [], strictLists } = this.#settings;
    const { include } = this.#lists;
    const inFolder =
      include && this.#hasFolderRules(url) && (include(this.#pathOf(url)) || include(folderOf(url)));
    const accepted = accept.length > 0 ? accept.some((pattern) => pattern.test(url.href)) : undefined;
    const excused =
      !strictLists && (inFolder || accepted || includeHosts.some((name) => this.#isNamed(url, name)));
    if (excused) return undefined;
    if (inFolder === false) return 'folder';
    return accepted === false ? 'regex' : undefined;
  }

  #hasFolderRules(url: URL): boolean {
    return this.#settings.strictLists === true || this.#starts.has(url.host);
  }

  /** Unless lists are strict, `/doc` counts as the folder `/doc/` that it usually redirects to. */
  #pathOf(url: URL): string {
    return this.#settings.strictLists ? folderOf(url) : asFolder(url.pathname);
  }

  hasHost(url: URL): boolean {
    const { includeHosts = [], spanHosts, ignorePorts } = this.#settings;
    if (ignorePorts && this.#startHostnames.has(url.hostname)) return true;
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
