import type { DownloadResult, Job } from '@nget/downloader';
import type { ResponseHead } from '@nget/http-core';
import { withoutFragment } from '@nget/http-core/internal';
import { type DocumentInfo, findFragments, findLinks, type Link } from '@nget/link-rewriter';
import type { Addon, Visited } from '../addon.js';
import type { Core } from '../core.js';
import { type Document, type Entry, edgeOf, finalOf, roleOf } from '../frontier/url-table.js';
import { Explorer } from './explorer.js';
import { Gateway } from './gateway.js';
import { isMiss, reportMisses, someOf } from './misses.js';
import { plainRequest } from './sent.js';
import type { BuiltPage, PageBuilder } from './types.js';

/** A page to load, perhaps at a route in its fragment. */
interface View {
  entry: Entry;
  route: string;
  /** How many routes were followed to reach it. */
  steps: number;
}

const ROUTE = /^!?\/.|^![^/]/;
/** Routes cost no request, so nothing else would end a calendar. */
const MAX_ROUTES = 2000;

/** Has each page of a crawl built, and adds what the page asked for and linked to. */
export class Building implements Addon {
  readonly #core: Core;
  readonly #builder: PageBuilder;
  readonly #gateway: Gateway;
  readonly #explorer: Explorer;
  readonly #views: View[] = [];
  /** For each page that is or was to be built: its routes, and how many of its views are not yet built. */
  readonly #pages = new Map<Entry, { routes: Set<string>; open: number }>();
  /** HTML that came as a frame or as data, and is built only once a link leads to it. */
  readonly #embedded = new Set<Entry>();
  readonly #linked = new Set<Entry>();
  /** The routes of pages that have yet to come. */
  readonly #early = new Map<Entry, View[]>();
  readonly #misses = new Map<Entry, DownloadResult>();
  #tabs = 0;
  #count = 0;
  #cutOff = false;

  constructor(core: Core, builder: PageBuilder) {
    this.#core = core;
    this.#builder = builder;
    this.#gateway = new Gateway(core, builder.timeoutMs);
    this.#explorer = new Explorer(core, this.#gateway);
    core.hooks.signal?.addEventListener('abort', this.onSettled);
  }

  wantsBody(head: ResponseHead, entry: Entry): boolean {
    return entry.embedded && !/^(audio|video)\//i.test(head.headers.get('content-type') ?? '');
  }

  dress(job: Job, entry: Entry): Job {
    const request = this.#gateway.scripted.get(entry);
    return request ? this.#gateway.dress(job, request) : job;
  }

  onVisited(visited: Visited): void {
    this.#gateway.onVisited(visited);
    const { entry, result } = visited;
    const { scripted } = this.#gateway;
    if (!isMiss(result) || this.#core.hooks.signal?.aborted) return;
    if (scripted.has(entry) || scripted.has(this.#core.table.entryFor(result.url)))
      this.#misses.set(entry, result);
  }

  withholds(entry: Entry): boolean {
    return this.#misses.has(entry);
  }

  onRead({ entry, result }: Visited, document: Document): void {
    if (document.info.kind !== 'html') return;
    const { table, journal } = this.#core;
    if (document.own !== undefined && result.outcome === 'skipped') {
      // The run that this one resumes has built it.
      for (const edge of document.edges.subarray(document.own)) {
        const target = table.targetOf(edge);
        if (roleOf(edge) === 'requisite' && target.state === 'known')
          this.#gateway.scripted.set(target, plainRequest(target));
      }
      this.#noteLinks(entry);
      return;
    }
    // The page is the same, but its data may not be.
    if (document.own !== undefined) {
      document.edges = document.edges.slice(0, document.own);
      journal?.links(entry, document.crc, document.edges);
    }
    document.own = document.edges.length;
    const isLinked = this.#linked.has(entry) || this.#linked.has(table.entryFor(result.url));
    if (entry.embedded && entry.depth > 0 && !isLinked) this.#embedded.add(entry);
    else this.#addPage(entry);
  }

  readonly onSettled = (): void => this.#gateway.poll();

  /** Redirects and shorter ways that turned up late may have made pages of more. */
  refill(): boolean {
    if (this.#embedded.size > 0)
      for (const entry of [...this.#pages.keys(), ...this.#core.table.lists]) this.#noteLinks(entry);
    return this.#tabs > 0;
  }

  async finish(): Promise<void> {
    const { hooks, settings, emit } = this.#core;
    hooks.signal?.removeEventListener('abort', this.onSettled);
    if (hooks.signal?.aborted || settings.checkLinks) return;
    for (const entry of this.#explorer.guessed) this.#misses.delete(entry);
    reportMisses(this.#misses, this.#core);
    const hosts = [...this.#gateway.foreign.keys()];
    if (hosts.length > 0)
      emit({
        type: 'notice',
        message: `pages were kept from loading files of ${someOf(hosts)}; --span-requisites allows it`,
      });
  }

  #addPage(entry: Entry): void {
    this.#pages.set(entry, { routes: new Set(), open: 0 });
    const starts =
      entry.depth === 0 ? [...this.#core.starts].filter(([start]) => finalOf(start) === entry) : [];
    const route = starts[0]?.[1].url.hash.slice(1) ?? '';
    this.#addView({ entry, route, steps: 0 });
    for (const view of this.#early.get(entry) ?? []) this.#addView(view);
    this.#early.delete(entry);
    this.#noteLinks(entry);
  }

  #noteLinks({ document, depth }: Entry): void {
    const { table, settings, scope } = this.#core;
    if (depth >= (settings.maxDepth ?? 5)) return;
    for (const edge of document?.edges ?? []) {
      const target = finalOf(table.targetOf(edge));
      if (roleOf(edge) !== 'page' || this.#linked.has(target) || !scope.admits(new URL(target.url), false))
        continue;
      this.#linked.add(target);
      if (this.#embedded.delete(target)) queueMicrotask(this.#pageAdder(target));
    }
  }

  /** Later, since a long chain of pages would use up the stack. */
  #pageAdder(entry: Entry): () => void {
    const release = this.#core.hold();
    this.#tabs++;
    return (): void => {
      this.#tabs--;
      this.#addPage(entry);
      release();
    };
  }

  #addView(view: View): void {
    const { entry, route } = view;
    const page = this.#pages.get(entry);
    if (!page) {
      if (!this.#early.get(entry)?.some((each) => each.route === route))
        this.#early.set(entry, [...(this.#early.get(entry) ?? []), view]);
      return;
    }
    if (page.routes.has(route)) return;
    const isExtra = view.steps > 0 || (entry.embedded && entry.depth > 0);
    if (
      page.routes.size > MAX_ROUTES ||
      (isExtra && this.#count >= (this.#core.settings.maxPages ?? Infinity))
    ) {
      if (!this.#cutOff)
        this.#core.emit({
          type: 'notice',
          message: `the limit on pages kept ${entry.url}${route && `#${route}`} and any further ones from being rendered`,
        });
      this.#cutOff = true;
      return;
    }
    page.routes.add(route);
    page.open++;
    this.#count++;
    this.#views.push(view);
    if (this.#tabs < (this.#core.settings.concurrency ?? 1)) void this.#work();
  }

  /** One tab. It holds no connection, so the requests of its page are free to run. */
  async #work(): Promise<void> {
    const { hold, hooks, emit } = this.#core;
    const release = hold();
    this.#tabs++;
    // The links of the file itself are weighed first.
    await Promise.resolve();
    for (let view = this.#views.shift(); view && !hooks.signal?.aborted; view = this.#views.shift()) {
      const url = withoutFragment(view.entry.document?.info.url ?? '') + (view.route && `#${view.route}`);
      await this.#build(view, url).catch(({ message }: Error) => {
        if (!hooks.signal?.aborted)
          emit({ type: 'failure', code: 'OTHER', message: `cannot render ${url}: ${message}`, url });
      });
    }
    this.#tabs--;
    release();
  }

  async #build(view: View, url: string): Promise<void> {
    const { frontier, journal, hooks, wake } = this.#core;
    const { entry } = view;
    const document = entry.document as Document;
    const gateway = this.#gateway;
    const page = await gateway.answerOf(entry, entry);
    if (!page?.body) throw new Error('it cannot be read again');
    const needed = new Map<Entry, boolean>();
    const type = `text/html${document.info.charset ? `; charset=${document.info.charset}` : ''}`;
    const isMarkup = /html/i.test(page.headers.get('content-type') ?? '');
    let found: Promise<number[]> | undefined;
    const edgesOf = (built: BuiltPage): Promise<number[]> => (found ??= this.#edgesOf(view, built));
    const built = await this.#builder.build({
      url,
      page: { ...page, status: 200, headers: isMarkup ? page.headers : new Map([['content-type', type]]) },
      cookies: hooks.cookies,
      ask: (request) => gateway.ask(request, entry, (each) => needed.set(each, request.kind === 'data')),
      exploring: this.#explorer.from(entry, view.steps, edgesOf, (each) => needed.set(each, true)),
      isPaced: () => gateway.isPaced(new URL(url).origin),
    });
    if (hooks.signal?.aborted) return;
    const edges = new Set(await edgesOf(built));
    const next = this.#successorOf(entry, built);
    if (next) edges.add(edgeOf(next, 'requisite'));
    // Data that was not to be had is no broken link.
    for (const [each, isData] of needed)
      if (!isData || !(each.state === 'known' || this.#misses.has(finalOf(each))))
        edges.add(edgeOf(each, 'requisite'));
    for (const edge of document.edges) edges.delete(edge);
    document.edges = Uint32Array.from([...document.edges, ...edges]);
    const state = this.#pages.get(entry) as { open: number };
    const whole = --state.open === 0;
    if (whole && entry.path !== undefined) journal?.links(entry, document.crc, document.edges, document.own);
    frontier.expand(entry);
    this.#noteLinks(entry);
    wake();
  }

  /** A start page that sends its reader on is like a redirect, and is followed even without recursion. */
  #successorOf({ depth }: Entry, { departures }: BuiltPage): Entry | undefined {
    const { table, scope, settings } = this.#core;
    const url = URL.parse(departures.at(-1) ?? '');
    if (depth > 0 || settings.maxDepth !== 0 || !url || !scope.admits(url, false)) return undefined;
    const next = table.entryFor(withoutFragment(url));
    this.#linked.add(next);
    return next;
  }

  async #edgesOf(view: View, { frames, departures, opened }: BuiltPage): Promise<number[]> {
    const { table, settings, edgesOf } = this.#core;
    const found: number[][] = [];
    for (const [index, { url, html }] of frames.entries()) {
      const bytes = Buffer.from(html);
      const isPage = index === 0;
      const info: DocumentInfo = { ...settings.parsing, kind: 'html', url, charset: 'utf-8' };
      const scan = findLinks(bytes, info);
      const left = (isPage ? [...departures, ...opened] : []).filter((each) => /^https?:/.test(each));
      const more = left.map(
        (each): Link => ({ url: withoutFragment(each), role: 'page', tag: '', relative: true }),
      );
      const edges = await edgesOf(
        view.entry,
        bytes,
        info,
        { ...scan, links: [...scan.links, ...more] },
        isPage && view.steps === 0,
      );
      found.push(edges);
      if (
        !isPage ||
        view.entry.depth + view.steps >= (settings.maxDepth ?? 5) ||
        (scan.nofollow && settings.robots !== false)
      )
        continue;
      for (const { url: target, fragment } of findFragments(bytes, info).links) {
        const entry = target === undefined ? view.entry : finalOf(table.entryFor(target));
        const isKept =
          target === undefined ||
          !settings.scope?.reject?.some((pattern) => pattern.test(`${target}#${fragment}`));
        // What follows `?` in a route is mostly a heading of the same page.
        const route = fragment.replace(/\?id=[^&]*$|#.*/, '');
        if (isKept && ROUTE.test(route)) this.#addView({ entry, route, steps: view.steps + 1 });
      }
    }
    return found.flat();
  }
}
