import type { CrawlSettings, DocumentScan } from '@nget/crawler';
import { isUnreachable, NO_RULES, parseRobots, type RobotsRules, scanDocument } from '@nget/crawler/internal';
import type { Job } from '@nget/downloader';
import type { HttpRequest } from '@nget/http-core';
import { withoutCredentials, withoutFragment } from '@nget/http-core/internal';
import { type DocumentInfo, findLinks, type Link } from '@nget/link-rewriter';
import { ResourceCache } from './cache.js';
import type { Fetch, Outcome } from './fetcher.js';
import type { Site } from './inlining-client.js';
import { MAX_CACHE_BYTES } from './limits.js';
import type { Resource } from './resource.js';

const bare = (url: URL): string => withoutFragment(withoutCredentials(url));

/** Stands between a crawl and the making of its pages: it shares resources, obeys robots.txt, and finds links. */
export class CrawledSite implements Site {
  /** The resources that robots.txt kept out. */
  readonly blocked = new Set<string>();
  readonly #settings: CrawlSettings;
  readonly #starts = new Set<string>();
  readonly #cache = new ResourceCache(MAX_CACHE_BYTES);
  /** By origin: its rules, or why they could not be had. */
  readonly #robots = new Map<string, Promise<RobotsRules | Outcome>>();
  #last: { page: Resource; bytes: Buffer } | undefined;

  constructor(settings: CrawlSettings) {
    this.#settings = settings;
  }

  async *noting(starts: Iterable<Job> | AsyncIterable<Job>): AsyncGenerator<Job> {
    for await (const job of starts) {
      this.#starts.add(bare(job.url));
      yield job;
    }
  }

  isStart(url: URL): boolean {
    return this.#starts.has(bare(url));
  }

  around(fetch: Fetch, page: HttpRequest): Fetch {
    const { origin } = page.namedUrl ?? page.url;
    return async (url, from, job) => {
      const rules = await this.#rulesOf(url.origin, from, fetch);
      if (!rules || !('allows' in rules)) return rules;
      if (!rules.allows(url.href)) return void this.blocked.add(url.href);
      const fresh = (): Promise<Outcome> => fetch(url, from, { ...job, hostDelayMs: rules.delayMs });
      if (job?.sent && job.sent.method !== 'GET') return fresh();
      // The named origin decides whether secrets go with a request, and so perhaps what comes back.
      return this.#cache.get(`${url.origin === origin} ${url.href}`, fresh);
    };
  }

  onPage(page: Resource, bytes: Buffer): void {
    this.#last = { page, bytes };
  }

  /**
   * The file's links are those to convert, but the crawl goes by the page's own, which say how each was written and
   * include a meta refresh. What the file still embeds could not be had, and is not asked for again.
   */
  readonly scanOf = (info: DocumentInfo): DocumentScan | undefined => {
    const last = this.#last;
    this.#last = undefined;
    if (last?.page.url !== withoutFragment(info.url)) return undefined;
    const own = findLinks(last.page.bytes, { ...info, charset: last.page.charset });
    const pages = own.links.filter(({ role }) => role === 'page');
    const byUrl = new Map(pages.map((link) => [link.url, link]));
    const scan = scanDocument(last.bytes, info);
    const revised = (link: Link): Link =>
      link.role === 'page' ? (byUrl.get(link.url) ?? link) : { ...link, role: 'reference' };
    return { ...scan, links: [...new Set([...scan.links.map(revised), ...pages])] };
  };

  async #rulesOf(origin: string, from: string, fetch: Fetch): Promise<RobotsRules | Outcome> {
    const { robots = true } = this.#settings;
    if (!robots) return NO_RULES;
    const settings = robots === true ? {} : robots;
    const url = `${origin}/robots.txt`;
    const read = (outcome: Outcome): RobotsRules | Outcome => {
      if (!outcome || 'bytes' in outcome) return outcome ? parseRobots(outcome.bytes, settings) : NO_RULES;
      const { code, message } = outcome.error;
      // The page that asked has ended, which says nothing of the host.
      if (code === 'ABORTED') this.#robots.delete(origin);
      if (!isUnreachable(outcome, settings)) return NO_RULES;
      return { error: { code, message: `the robots.txt of its host cannot be had: ${message}` } };
    };
    if (!this.#robots.has(origin)) this.#robots.set(origin, fetch(new URL(url), from).then(read));
    return this.#robots.get(origin);
  }
}
