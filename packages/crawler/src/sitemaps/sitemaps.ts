import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import type { DownloadResult, Job, JobGuide } from '@nget/downloader';
import type { ResponseHead } from '@nget/http-core';
import { exactUrl, spellLike, withoutCredentials, withoutFragment } from '@nget/http-core/internal';
import type { Addon, Visited } from '../addon.js';
import type { Core } from '../core.js';
import { type Entry, edgeOf, finalOf, newEntry } from '../frontier/url-table.js';
import { MAX_DOCUMENT_BYTES } from '../scan/scanner.js';
import { parseListing, START_BYTES, sniff } from './parse.js';

type Needs = Pick<Core, 'table' | 'scope' | 'frontier' | 'names' | 'namedUrl' | 'emit'>;

/** The protocol lets no index name another, but sites do. */
const MAX_INDEX_DEPTH = 5;
/** As many as one index may name. */
const MAX_SITEMAPS = 50_000;

/** Who named a sitemap: robots.txt, an index at some depth, or nobody, since it is only the usual place. */
type Source = 'robots' | 'guess' | number;

/** Adds the URLs of sitemaps and feeds to a crawl, as if a start page linked to them. */
export class Sitemaps implements Addon {
  readonly #core: Needs;
  readonly #origins = new Set<string>();
  readonly #seen = new Set<string>();
  readonly #said = new Set<string>();

  constructor(core: Needs) {
    this.#core = core;
  }

  /** Whether a response that is not saved is worth reading, in case it is a list. */
  wantsBody({ url, headers }: ResponseHead): boolean {
    const type = headers.get('content-type') ?? '';
    return /[/+]xml\b/i.test(type) || /\.(xml|xml\.gz|rss|atom|txt)$/i.test(url.pathname);
  }

  /** Reads a file of the crawl if it is a list, and looks for the sitemaps of a start URL's origin. */
  onVisited({ entry, result, info, body }: Visited, isStart: boolean): void {
    const file = entry.path === undefined ? undefined : this.#core.names.absolute(entry.path);
    if (entry.state === 'done' && !info && (isStart || !entry.embedded)) {
      // A text file with URLs in it is a sitemap only if somebody says so.
      const wanted = (start: Buffer): boolean =>
        isStart ? sniff(start) !== undefined : sniff(start) === 'xml';
      const bytes = body ? wanted(body.subarray(0, START_BYTES)) && body : file && readIf(file, wanted);
      if (bytes && !this.#seen.has(entry.url)) this.#read(bytes, entry.url, 0);
    }
    const answered = !result.error || result.status !== undefined;
    if (isStart && answered) this.#discover(new URL(info?.url ?? finalOf(entry).url).origin);
  }

  #discover(origin: string): void {
    if (this.#origins.has(origin) || !origin.startsWith('http')) return;
    this.#origins.add(origin);
    this.#core.frontier.withRules(origin, ({ sitemaps }) => {
      const named = sitemaps.filter((text) => URL.canParse(text, origin));
      for (const text of sitemaps.filter((each) => !URL.canParse(each, origin)))
        this.#notice(`the robots.txt of ${origin} names a sitemap that is no URL: ${text}`);
      for (const text of named) this.#add(exactUrl(text, origin), 'robots');
      if (named.length === 0) this.#add(new URL('/sitemap.xml', origin), 'guess');
    });
  }

  #add(given: URL, source: Source): void {
    const { scope, frontier } = this.#core;
    const url = spellLike(new URL(withoutFragment(withoutCredentials(given))), given);
    if (this.#seen.has(url.href)) return;
    const fetch = (delayMs: number): void =>
      frontier.addErrand((done) => (frontier.full ? undefined : this.#job(url, source, delayMs, done)));
    // A sitemap is at the top of its site, so the rules that narrow a crawl to a folder are only for its pages.
    const inScope = url.protocol.startsWith('http') && scope.hasHost(url) && !scope.blacklisting(url, true);
    this.#seen.add(url.href);
    if (this.#seen.size > MAX_SITEMAPS) {
      this.#fail(`only the first ${MAX_SITEMAPS} sitemaps are read`);
    } else if (!inScope) {
      this.#notice(`the sitemap ${url.href} is outside the scope, and is not read`);
    } else {
      frontier.whenRuled(url.origin, (rules) => {
        if (source === 'robots' || rules.allows(url.href)) fetch(rules.delayMs);
        else frontier.blocked++;
      });
    }
  }

  #job(url: URL, source: Source, hostDelayMs: number, done: () => void): Job {
    const { scope, namedUrl } = this.#core;
    let body: Buffer | undefined;
    const take = (bytes: Buffer): void => {
      body = bytes;
    };
    const settle = (result: DownloadResult): DownloadResult | undefined => {
      const { error, status = 500, finalUrl = url.href } = result;
      // Many sites answer every path with a page.
      const absent = source === 'guess' && (body ? !sniff(body.subarray(0, START_BYTES)) : status < 500);
      if (absent) this.#notice(`${url.origin} has no /sitemap.xml, and its robots.txt names no sitemap`);
      else if (body) this.#read(body, finalUrl, typeof source === 'number' ? source : 0);
      done();
      return error && !absent ? result : undefined;
    };
    const guide: JobGuide = {
      follow: (_from, to) => !scope.blacklisting(to, true),
      place: ({ status }) =>
        status < 300 ? { memory: { maxBytes: MAX_DOCUMENT_BYTES + 1, take } } : undefined,
      settle,
    };
    return { url, discovered: { namedUrl: namedUrl(url.origin) }, hostDelayMs, guide };
  }

  #read(bytes: Buffer, url: string, depth: number): void {
    const { table, frontier } = this.#core;
    this.#seen.add(url);
    try {
      const { pages, sitemaps, unread } = parseListing(bytes, url);
      if (unread > 0) this.#notice(`the sitemap ${url} has no usable URL in ${unread} of its entries`);
      const edges = Uint32Array.from(pages, (page) => edgeOf(table.entryFor(page), 'page'));
      const list: Entry = {
        ...newEntry(-1, url),
        depth: 0,
        document: { info: { kind: 'html', url }, edges, crc: 0 },
      };
      table.lists.push(list);
      frontier.expand(list);
      if (depth >= MAX_INDEX_DEPTH && sitemaps.some((sitemap) => !this.#seen.has(sitemap)))
        throw new Error(`indexes lead to it through more than ${MAX_INDEX_DEPTH - 1} others`);
      for (const sitemap of sitemaps) this.#add(exactUrl(sitemap), depth + 1);
    } catch (error) {
      this.#fail(`cannot read the sitemap ${url}: ${(error as Error).message}`, url);
    }
  }

  #notice(message: string): void {
    this.#core.emit({ type: 'notice', message });
  }

  #fail(message: string, url?: string): void {
    if (!this.#said.has(message)) this.#core.emit({ type: 'failure', code: 'OTHER', message, url });
    this.#said.add(message);
  }
}

/** The bytes of a file, if its start is `wanted`. */
function readIf(file: string, wanted: (start: Buffer) => boolean): Buffer | undefined {
  const fd = openSync(file, 'r');
  try {
    const start = Buffer.alloc(START_BYTES);
    if (!wanted(start.subarray(0, readSync(fd, start, 0, START_BYTES, 0)))) return undefined;
    if (fstatSync(fd).size > MAX_DOCUMENT_BYTES) throw new Error('it is larger than the limit of 64 MiB');
    return readFileSync(fd);
  } finally {
    closeSync(fd);
  }
}
