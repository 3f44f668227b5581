import { resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Job } from '@nget/downloader';
import { runJobs, toDownloadError } from '@nget/downloader/internal';
import { refererFor, withoutCredentials, withoutFragment } from '@nget/http-core/internal';
import { Converter } from './convert/converter.js';
import { Frontier, type Next, type OnRefusal } from './frontier/frontier.js';
import { robotsJob } from './frontier/robots.js';
import { type Entry, UrlTable } from './frontier/url-table.js';
import { Journal } from './journal/journal.js';
import { removeLeftovers } from './names/leftovers.js';
import { Names } from './names/names.js';
import { Documents } from './scan/documents.js';
import { loadChooser } from './scope/load-chooser.js';
import { Scope } from './scope/scope.js';
import type { CrawlState } from './state.js';
import type { CrawlEvent, CrawlHooks, CrawlSettings } from './types.js';
import { Visit, type Visited } from './visit.js';

const CONVERSIONS_PER_TURN = 50;

/**
 * Fetches the start URLs and what they link to, then converts the links. Failures arrive as events.
 * It resolves without converting if the signal stops it.
 */
export async function crawl(
  starts: Iterable<Job> | AsyncIterable<Job>,
  settings: CrawlSettings = {},
  hooks: CrawlHooks = {},
): Promise<void> {
  const naming = { folders: true, ...settings.naming };
  const root = resolve(settings.directory ?? '.');
  const emit = (event: CrawlEvent): void => hooks.onEvent?.(event);
  const foldsCase =
    ['darwin', 'win32'].includes(process.platform) || (naming.restrict?.includes('windows') ?? false);
  const reuse = settings.onExisting === 'number' ? 'number' : 'replace';
  const collisions = settings.reuseNames ? reuse : 'hash';
  const names = new Names(root, { foldCase: foldsCase, collisions }, (from, to) =>
    emit({ type: 'moved', from, to }),
  );
  const table = new UrlTable();
  const scope = await Scope.create(settings.scope);
  const reported = new Set<Entry>();
  const onRefusal: OnRefusal = (entry, parent, reason) => {
    if (!settings.reportRefusals || reported.has(entry)) return;
    reported.add(entry);
    emit({ type: 'refused', url: entry.url, parent: parent?.document?.info.url ?? '', reason });
  };
  const frontier = new Frontier(table, scope, settings, onRefusal);
  const state: CrawlState = {
    settings: { ...settings, naming, dryRun: settings.dryRun || settings.checkLinks },
    hooks,
    table,
    scope,
    frontier,
    names,
    starts: new Map(),
    counts: { done: 0, failed: 0 },
    namedUrl: (origin) => run.namedUrl(origin),
    onRefusal,
    emit,
  };
  if (settings.followSelector !== undefined) state.chooseLinks = await loadChooser(settings.followSelector);
  if (settings.sitemaps) state.sitemaps = new (await import('./sitemaps/sitemaps.js')).Sitemaps(state);
  if (settings.checkLinks) state.checker = new (await import('./check/checker.js')).LinkChecker(state);
  const run: Crawl = new Crawl(state);
  for await (const job of starts) run.addStart(job);
  try {
    if (settings.journal && !state.settings.dryRun) await openJournal(root, state);
    await run.fetchAll();
    for (const link of state.checker?.brokenLinks() ?? []) emit({ type: 'broken', link });
    if (!hooks.signal?.aborted) await run.finish();
  } finally {
    state.journal?.close();
  }
}

async function openJournal(root: string, state: CrawlState): Promise<void> {
  const { settings, table, names, emit } = state;
  const journal = new Journal(root, table, settings, (error) => {
    const { message } = toDownloadError(error);
    emit({ type: 'notice', message: `${message}; this crawl cannot be resumed or updated` });
  });
  state.journal = journal;
  names.journal = journal;
  await journal.open(settings.onExisting === 'resume', settings.timestamping !== undefined);
  for (const [entry, stored] of journal.stored) names.reserve(entry, stored);
}

class Crawl {
  readonly #state: CrawlState;
  readonly #documents: Documents;
  /** The first start URL of each origin, with its credentials. */
  readonly #named = new Map<string, URL>();
  readonly #sendsReferer: boolean;
  /** Jobs and scans that may still add to the frontier. */
  #outstanding = 0;
  #jobCount = 0;
  #wake: (() => void) | undefined;

  constructor(state: CrawlState) {
    this.#state = state;
    this.#documents = new Documents(state);
    const { fullReferer, http } = state.settings;
    this.#sendsReferer = fullReferer || !http?.headers?.some(([name]) => name.toLowerCase() === 'referer');
  }

  addStart(job: Job): void {
    const entry = this.#state.table.entryFor(withoutFragment(withoutCredentials(job.url)));
    if (!this.#state.starts.has(entry)) this.#state.starts.set(entry, job);
    if (!this.#named.has(job.url.origin)) this.#named.set(job.url.origin, job.url);
    this.#state.frontier.addStart(entry);
  }

  async fetchAll(): Promise<void> {
    const { settings, hooks } = this.#state;
    try {
      await runJobs(this.#jobs(), settings, hooks);
    } finally {
      await this.#documents.scanner.close();
    }
    await this.#state.checker?.checkOutside(this.#jobCount);
  }

  async finish(): Promise<void> {
    const { settings, table, names, frontier, scope, journal, hooks, emit } = this.#state;
    for (const entry of journal?.interrupted ? table.entries : [])
      if (entry.state === 'done' && entry.path) this.#attempt(() => removeLeftovers(entry, this.#state));
    this.#attempt(() => names.settle());
    journal?.mark('settled');
    const converter = new Converter(this.#state);
    let converted = 0;
    for (const entry of (settings.links ?? 'keep') === 'keep' ? [] : table.entries) {
      const { document, path } = entry;
      if (!document || path === undefined || !names.holds(entry)) continue;
      const changed = this.#attempt(() => converter.convert(entry, document), names.absolute(path));
      if (changed && ++converted % CONVERSIONS_PER_TURN === 0) await nextTurn();
      if (hooks.signal?.aborted) return;
    }
    journal?.mark('end');
    const unfollowed = [...this.#documents.unfollowed].filter(
      ({ state, url }) => state === 'known' && settings.maxDepth !== 0 && scope.admits(new URL(url), false),
    );
    if (frontier.full)
      emit({ type: 'notice', message: `the limit on pages, ${settings.maxPages}, kept further links out` });
    emit({ type: 'crawled', converted, blocked: frontier.blocked + unfollowed.length });
  }

  async *#jobs(): AsyncGenerator<Job> {
    for (;;) {
      const next = this.#documents.scanner.saturated ? undefined : this.#state.frontier.take();
      if (next) {
        const job = this.#jobFor(next);
        if (!job) continue;
        this.#outstanding++;
        this.#jobCount++;
        yield job;
      } else if (this.#outstanding === 0) {
        if (!this.#state.checker?.queueRest()) return;
      } else {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
    }
  }

  #jobFor(next: Next): Job | undefined {
    if ('errand' in next) return next.errand(() => this.#onSettled());
    if ('robotsOf' in next) {
      const origin = next.robotsOf;
      return robotsJob(origin, this.namedUrl(origin), this.#state, (rules) => {
        this.#state.frontier.setRules(origin, rules);
        this.#onSettled();
      });
    }
    const { entry, delayMs } = next;
    const start = this.#state.starts.get(entry);
    const guide = new Visit(
      entry,
      start?.output,
      this.#state,
      (visited) => void this.#onVisited(visited, start !== undefined),
    );
    if (start) return { ...start, guide };
    const url = new URL(entry.url);
    const discovered = { namedUrl: this.namedUrl(url.origin), referer: this.#refererOf(entry, url) };
    return { url, discovered, hostDelayMs: delayMs, guide };
  }

  namedUrl(origin: string): URL {
    return this.#named.get(origin) ?? (this.#named.values().next().value as URL);
  }

  #refererOf({ parent }: Entry, url: URL): string | undefined {
    const page = this.#sendsReferer ? parent?.document?.info.url : undefined;
    return page && refererFor(url, page, this.#state.settings.fullReferer);
  }

  async #onVisited(visited: Visited, isStart: boolean): Promise<void> {
    const { entry, info } = visited;
    if (entry.state === 'done' || entry.state === 'failed') this.#state.counts[entry.state]++;
    // A redirect may have added to the frontier already.
    this.#wake?.();
    try {
      this.#state.sitemaps?.onVisited(visited, isStart);
      if (info) await this.#documents.read(visited, info);
    } catch (error) {
      const message = `cannot read the links of ${entry.url}: ${(error as Error).message}`;
      if (!this.#state.hooks.signal?.aborted) this.#state.emit({ type: 'failure', code: 'OTHER', message });
    }
    this.#onSettled();
  }

  #onSettled(): void {
    this.#outstanding--;
    this.#wake?.();
    this.#state.emit({ type: 'frontier', ...this.#state.counts, queued: this.#state.frontier.queued });
  }

  /** One file that cannot be written does not stop the others. */
  #attempt<T>(step: () => T, file?: string): T | undefined {
    try {
      return step();
    } catch (error) {
      const { code, message } = toDownloadError(error, file);
      this.#state.emit({ type: 'failure', code, message });
      return undefined;
    }
  }
}
