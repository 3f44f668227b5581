import { resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Job } from '@nget/downloader';
import { removeStrays, runJobs, toDownloadError } from '@nget/downloader/internal';
import { exactUrl, refererFor, withoutCredentials, withoutFragment } from '@nget/http-core/internal';
import type { Addon, Visited } from './addon.js';
import { loadAddons } from './addons.js';
import { Converter } from './convert/converter.js';
import type { Core } from './core.js';
import { Frontier, type Next, type OnRefusal } from './frontier/frontier.js';
import { robotsJob } from './frontier/robots-job.js';
import { type Entry, requestUrl, UrlTable } from './frontier/url-table.js';
import { Journal } from './journal/journal.js';
import { Names } from './names/names.js';
import { originalPath } from './names/originals.js';
import type { Pruner } from './prune.js';
import { Documents } from './scan/documents.js';
import { avoidanceNotice } from './scope/notices.js';
import { Scope } from './scope/scope.js';
import type { CrawlEvent, CrawlHooks, CrawlSettings } from './types.js';
import { Visit } from './visit.js';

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
  const emit = (event: CrawlEvent): void => {
    if (event.type === 'failure') pruner?.noteFailure();
    hooks.onEvent?.(event);
  };
  // A mirror made for Windows may be copied there.
  const foldCase =
    naming.restrict?.includes('windows') || (settings.dryRun || settings.checkLinks ? false : undefined);
  const reuse = settings.onExisting === 'number' ? 'number' : 'replace';
  const collisions = settings.reuseNames ? reuse : 'hash';
  const names = new Names(root, { foldCase, collisions, platform: settings.platform }, (from, to) =>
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
  const core: Core = {
    settings: { ...settings, naming, dryRun: settings.dryRun || settings.checkLinks },
    hooks,
    table,
    scope,
    frontier,
    names,
    starts: new Map(),
    counts: { done: 0, failed: 0 },
    namedUrl: (origin) => run.namedUrl(origin),
    hold: () => run.hold(),
    wake: () => run.wake(),
    edgesOf: (...markup) => run.documents.edgesOf(...markup),
    onRefusal,
    emit,
  };
  const pruner: Pruner | undefined = settings.prune
    ? new (await import('./prune.js')).Pruner(core)
    : undefined;
  const run: Crawl = new Crawl(core, [...(await loadAddons(core)), ...(pruner ? [pruner] : [])]);
  for await (const job of starts) run.addStart(job);
  try {
    // The table still holds only the start URLs, by which a journal is known.
    const journalPath = pruner && new Journal(root, table, core.settings, () => {}).path;
    if (settings.journal && !core.settings.dryRun) await openJournal(root, core);
    if (journalPath) await pruner.open(journalPath);
    await run.fetchAll();
    if (!hooks.signal?.aborted) await run.finish();
    if (!hooks.signal?.aborted) await pruner?.prune();
  } finally {
    core.journal?.close();
  }
}

async function openJournal(root: string, core: Core): Promise<void> {
  const { settings, table, names, emit } = core;
  const journal = new Journal(root, table, settings, (error) => {
    const { message } = toDownloadError(error);
    emit({ type: 'notice', message: `${message}; this crawl cannot be resumed or updated` });
  });
  core.journal = journal;
  names.journal = journal;
  await journal.open(settings.onExisting === 'resume', settings.timestamping !== undefined);
  for (const [entry, stored] of journal.stored) names.reserve(entry, stored);
}

class Crawl {
  readonly #core: Core;
  readonly #addons: readonly Addon[];
  readonly documents: Documents;
  /** The first start URL of each origin, with its credentials. */
  readonly #named = new Map<string, URL>();
  readonly #sendsReferer: boolean;
  /** Jobs and scans that may still add to the frontier. */
  #outstanding = 0;
  #jobCount = 0;
  #wake: (() => void) | undefined;

  constructor(core: Core, addons: readonly Addon[]) {
    this.#addons = addons;
    this.#core = core;
    this.documents = new Documents(core, addons);
    const { fullReferer, http } = core.settings;
    this.#sendsReferer = fullReferer || !http?.headers?.some(([name]) => name.toLowerCase() === 'referer');
  }

  addStart(job: Job): void {
    const entry = this.#core.table.entryFor(withoutFragment(withoutCredentials(job.url)));
    if (!this.#core.starts.has(entry)) this.#core.starts.set(entry, job);
    if (!this.#named.has(job.url.origin)) this.#named.set(job.url.origin, job.url);
    this.#core.scope.noteLogin(job, this.#core.settings);
    this.#core.frontier.addStart(entry);
  }

  async fetchAll(): Promise<void> {
    const { settings, hooks } = this.#core;
    try {
      await runJobs(this.#jobs(), settings, hooks);
    } finally {
      await this.documents.scanner.close();
    }
    for (const addon of this.#addons) await addon.finish?.(this.#jobCount);
  }

  async finish(): Promise<void> {
    const { settings, table, names, frontier, scope, journal, hooks, emit } = this.#core;
    this.#removeStrays();
    this.#attempt(() => names.settle());
    journal?.mark('settled');
    const converter = new Converter(this.#core, this.documents.buffer);
    let converted = 0;
    for (const entry of (settings.links ?? 'keep') === 'keep' ? [] : table.entries) {
      const { document, path } = entry;
      if (!document || path === undefined || !names.holds(entry)) continue;
      const changed = this.#attempt(() => converter.convert(entry, document), names.absolute(path));
      if (changed && ++converted % CONVERSIONS_PER_TURN === 0) await nextTurn();
      if (hooks.signal?.aborted) return;
    }
    if (converted > 0) this.#removeStrays();
    journal?.mark('end');
    const unfollowed = [...this.documents.unfollowed].filter(
      ({ state, url }) => state === 'known' && settings.maxDepth !== 0 && scope.admits(new URL(url), false),
    );
    for (const avoided of scope.avoided()) emit({ type: 'notice', message: avoidanceNotice(avoided) });
    if (frontier.full)
      emit({ type: 'notice', message: `the limit on pages, ${settings.maxPages}, kept further links out` });
    emit({ type: 'crawled', converted, blocked: frontier.blocked + unfollowed.length });
  }

  /** A kill leaves a part under any name that a file has had, with its bytes as they came or as converted. */
  #removeStrays(): void {
    const { settings, table, names, journal } = this.#core;
    for (const entry of journal?.interrupted ? table.entries : []) {
      if (entry.state !== 'done' || !entry.path) continue;
      const whole = names.absolute(entry.path);
      const originals = (path: string): string[] =>
        settings.keepOriginals ? [originalPath(entry, path, this.#core)] : [];
      for (const path of names.possiblePaths(entry, originals))
        this.#attempt(() => removeStrays(names.absolute(path), whole));
    }
  }

  async *#jobs(): AsyncGenerator<Job> {
    for (;;) {
      const next = this.documents.scanner.saturated ? undefined : this.#core.frontier.take();
      if (next) {
        const job = this.#jobFor(next);
        if (!job) continue;
        this.#outstanding++;
        this.#jobCount++;
        yield job;
      } else if (this.#outstanding === 0) {
        if (!this.#addons.some((addon) => addon.refill?.())) return;
      } else {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
    }
  }

  #jobFor(next: Next): Job | undefined {
    if ('errand' in next) return next.errand(() => this.#onSettled());
    if ('robotsOf' in next) return robotsJob(next.robotsOf, this.#core, () => this.#onSettled());
    const { entry, delayMs } = next;
    const start = this.#core.starts.get(entry);
    const guide = new Visit(
      entry,
      start,
      this.#core,
      this.#addons,
      (visited) => void this.#onVisited(visited, start !== undefined),
    );
    if (start) return { ...start, guide };
    const url = requestUrl(entry);
    const discovered = { namedUrl: this.namedUrl(url.origin), referer: this.#refererOf(entry, url) };
    const job: Job = { url, discovered, hostDelayMs: delayMs, guide };
    if (entry.fallbackUrl) job.fallbackUrl = exactUrl(entry.fallbackUrl);
    return this.#addons.reduce((dressed, addon) => addon.dress?.(dressed, entry) ?? dressed, job);
  }

  hold(): () => void {
    this.#outstanding++;
    return () => this.#onSettled();
  }

  wake(): void {
    this.#wake?.();
  }

  namedUrl(origin: string): URL {
    return this.#named.get(origin) ?? (this.#named.values().next().value as URL);
  }

  #refererOf({ parent }: Entry, url: URL): string | undefined {
    const page = this.#sendsReferer ? parent?.document?.info.url : undefined;
    return page && refererFor(url, page, this.#core.settings.fullReferer);
  }

  async #onVisited(visited: Visited, isStart: boolean): Promise<void> {
    const { entry, info } = visited;
    if (entry.state === 'done' || entry.state === 'failed') this.#core.counts[entry.state]++;
    // A redirect may have added to the frontier already.
    this.#wake?.();
    try {
      for (const addon of this.#addons) addon.onVisited?.(visited, isStart);
      if (info) await this.documents.read(visited, info);
    } catch (error) {
      const message = `cannot read the links of ${entry.url}: ${(error as Error).message}`;
      if (!this.#core.hooks.signal?.aborted) this.#core.emit({ type: 'failure', code: 'OTHER', message });
    }
    this.#onSettled();
  }

  #onSettled(): void {
    this.#outstanding--;
    for (const addon of this.#addons) addon.onSettled?.();
    this.#wake?.();
    this.#core.emit({ type: 'frontier', ...this.#core.counts, queued: this.#core.frontier.queued });
  }

  /** One file that cannot be written does not stop the others. */
  #attempt<T>(step: () => T, file?: string): T | undefined {
    try {
      return step();
    } catch (error) {
      const { code, message } = toDownloadError(error, file);
      this.#core.emit({ type: 'failure', code, message });
      return undefined;
    }
  }
}
