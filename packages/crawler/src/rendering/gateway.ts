import { readFileSync, statSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import type { DownloadResult, Job, JobGuide } from '@nget/downloader';
import type { ResponseHead } from '@nget/http-core';
import { refererFor, withoutCredentials, withoutFragment } from '@nget/http-core/internal';
import type { Visited } from '../addon.js';
import { restore } from '../convert/undo.js';
import type { Core } from '../core.js';
import type { Entry } from '../frontier/url-table.js';
import { MAX_DOCUMENT_BYTES } from '../scan/scanner.js';
import { Bodies } from './bodies.js';
import { plainRequest, sentBy } from './sent.js';
import type { PageAnswer, PageRequest } from './types.js';

/** What an entry was answered with. */
interface Head {
  url: string;
  status: number;
  headers: ReadonlyMap<string, string>;
}

/** Under a pace, most of a request's time is spent waiting for its turn. */
const PACED_FACTOR = 10;

function redirectTo(location: string): PageAnswer {
  return { status: 302, headers: new Map([['location', location]]) };
}

/** Answers the requests of pages with entries of the crawl, each of which is fetched once. */
export class Gateway {
  /** The entries that were first met as a page's request, with that request. */
  readonly scripted = new Map<Entry, PageRequest>();
  /** By host, how many requests the scope kept out. */
  readonly foreign = new Map<string, number>();
  readonly #core: Core;
  readonly #timeoutMs: number;
  readonly #heads = new Map<Entry, Head>();
  readonly #bodies = new Bodies();
  /** By the URL that redirects led to, the entry that holds what was there. */
  readonly #holders = new Map<string, Entry>();
  /** Their files are from an earlier run, which may have converted them. */
  readonly #kept = new Set<Entry>();
  readonly #refetches = new Map<Entry, Promise<PageAnswer | undefined>>();
  readonly #waiting = new Map<() => void, () => boolean>();

  constructor(core: Core, timeoutMs: number) {
    this.#core = core;
    this.#timeoutMs = timeoutMs;
  }

  onVisited({ entry, result, head, info, body }: Visited): void {
    const isKept = entry.state === 'done' && result.outcome !== 'saved' && !body;
    const stored = isKept ? this.#core.journal?.stored.get(entry) : undefined;
    const url = withoutFragment(
      stored
        ? (stored.source ?? stored.document?.url ?? entry.url)
        : (head?.url.href ?? info?.url ?? entry.url),
    );
    if (body) this.#bodies.set(entry, body);
    if (entry.state === 'done' && url !== entry.url) this.#holders.set(url, entry);
    if (isKept) this.#kept.add(entry);
    if (stored?.type)
      this.#heads.set(entry, {
        url,
        status: stored.status ?? 200,
        headers: new Map([['content-type', stored.type]]),
      });
    else if (head && !result.error)
      this.#heads.set(entry, { url, status: head.status, headers: head.headers });
    else if (result.error?.code === 'HTTP_STATUS' && result.status)
      this.#heads.set(entry, { url, status: result.status, headers: new Map() });
  }

  /** Lets go of the requests that have their answer. */
  poll(): void {
    const stopped = this.#core.hooks.signal?.aborted;
    for (const [resume, isReady] of this.#waiting)
      if ((stopped || isReady()) && this.#waiting.delete(resume)) resume();
  }

  isPaced(origin: string): boolean {
    const { settings, frontier } = this.#core;
    return Boolean(settings.waitMs || settings.rateLimit || frontier.rulesOf(origin)?.delayMs);
  }

  /** Resolves once the robots.txt of an origin is known. A start page does not wait for it. */
  async ruled(origin: string): Promise<void> {
    let isKnown = false;
    this.#core.frontier.whenRuled(origin, () => {
      isKnown = true;
      this.poll();
    });
    this.#core.wake();
    await this.#until(() => isKnown);
  }

  /** Makes a job send what the page would have, and give up on data that does not end. */
  dress(job: Job, request: PageRequest): Job {
    const ms = this.#timeoutMs * (this.isPaced(job.url.origin) ? PACED_FACTOR : 1);
    const signal = request.kind === 'data' ? AbortSignal.timeout(ms) : undefined;
    return { ...job, signal, sent: sentBy(request, this.#core.settings.http) };
  }

  /** `onEntry` is told of the entry that the page turns out to need. */
  async ask(
    request: PageRequest,
    page: Entry,
    onEntry: (entry: Entry) => void,
  ): Promise<PageAnswer | undefined> {
    const { table, frontier, scope } = this.#core;
    const url = withoutCredentials(new URL(request.url));
    const href = withoutFragment(url);
    const asked = table.entryFor(href);
    if (request.method !== 'GET')
      return frontier.permits(asked, page) ? this.#fetchAside(request, page) : undefined;
    const holder = this.#holders.get(href);
    if (holder && asked.state !== 'done') return this.answerOf(holder, page);
    if (asked.state === 'known' && !this.scripted.has(asked)) this.scripted.set(asked, request);
    onEntry(asked);
    frontier.demand(asked, page);
    this.#core.wake();
    if (asked.state === 'known' && !scope.hasHost(url))
      this.foreign.set(url.host, (this.foreign.get(url.host) ?? 0) + 1);
    await this.#until(() => asked.state !== 'queued');
    if (asked.redirect) return redirectTo(asked.redirect.url);
    if (asked.state === 'failed') return this.#heads.get(asked);
    if (asked.state !== 'done') return undefined;
    // Only the server can say whether another origin may read this, and the journal does not keep that.
    const isCross = request.kind === 'data' && request.headers.some(([name]) => name === 'origin');
    if (isCross && this.#kept.delete(asked)) this.#refetches.set(asked, this.#refetch(asked, page, request));
    const final = this.#heads.get(asked)?.url ?? asked.document?.info.url ?? href;
    return this.#holders.get(final) === asked ? redirectTo(final) : this.answerOf(asked, page);
  }

  /** What the server sent for an entry that is done, at the end of its redirects. */
  async answerOf(entry: Entry, page: Entry): Promise<PageAnswer | undefined> {
    if (this.#refetches.has(entry)) return this.#refetches.get(entry);
    const head = this.#heads.get(entry);
    const body = head && (this.#bodies.get(entry) ?? this.#fileOf(entry));
    if (head && body) return { ...head, body };
    const request = this.scripted.get(entry) ?? plainRequest(entry);
    this.#refetches.set(entry, this.#refetch(entry, page, request));
    return this.#refetches.get(entry);
  }

  /** The last resort, for a body that nothing holds as it came. */
  async #refetch(entry: Entry, page: Entry, request: PageRequest): Promise<PageAnswer | undefined> {
    const answer = await this.#fetchAside(request, page);
    if (!answer?.body) return answer;
    this.#heads.set(entry, {
      ...answer,
      url: this.#heads.get(entry)?.url ?? entry.document?.info.url ?? entry.url,
    });
    this.#bodies.set(entry, answer.body);
    this.#refetches.delete(entry);
    return answer;
  }

  #fileOf(entry: Entry): Buffer | undefined {
    const stored = this.#core.journal?.stored.get(entry);
    if (entry.path === undefined || (this.#kept.has(entry) && !stored)) return undefined;
    const file = this.#core.names.absolute(entry.path);
    const size = statSync(file, { throwIfNoEntry: false })?.size ?? Infinity;
    if (size === Infinity) return undefined;
    // A film is saved, but the page does without it.
    if (size > MAX_DOCUMENT_BYTES) return Buffer.alloc(0);
    const bytes = readFileSync(file);
    const crc = this.#kept.has(entry) ? stored?.links?.crc : undefined;
    return crc === undefined || crc32(bytes) === crc ? bytes : restore(bytes, crc, stored?.undos)?.bytes;
  }

  #until(isReady: () => boolean): Promise<void> {
    if (isReady() || this.#core.hooks.signal?.aborted) return Promise.resolve();
    return new Promise((resolve) => this.#waiting.set(resolve, isReady));
  }

  /** Into memory, and as no entry. */
  async #fetchAside(request: PageRequest, page: Entry): Promise<PageAnswer | undefined> {
    const { frontier, scope, namedUrl } = this.#core;
    const url = withoutCredentials(new URL(request.url));
    let over = false;
    let answer: PageAnswer | undefined;
    const guideFor = (done: () => void): JobGuide => ({
      follow: (_from, to) => scope.admits(to, true) && frontier.rulesOf(to.origin)?.allows(to.href) !== false,
      place: ({ status, headers }: ResponseHead) => {
        const take = (body: Buffer): void => {
          answer = { status, headers, body };
        };
        return { memory: { maxBytes: MAX_DOCUMENT_BYTES, take } };
      },
      settle: ({ error, status }: DownloadResult) => {
        if (error?.code === 'HTTP_STATUS' && status) answer ??= { status, headers: new Map() };
        over = true;
        done();
        return undefined;
      },
    });
    const discovered = { namedUrl: namedUrl(url.origin), referer: refererFor(url, page.url) };
    frontier.whenRuled(url.origin, ({ allows, delayMs }) => {
      over = !allows(url.href) && this.#core.table.entryFor(withoutFragment(url)).depth > 0;
      const errand = (done: () => void): Job =>
        this.dress({ url, discovered, hostDelayMs: delayMs, guide: guideFor(done) }, request);
      if (!over) frontier.addErrand(errand, true);
    });
    this.#core.wake();
    await this.#until(() => over);
    return answer;
  }
}
