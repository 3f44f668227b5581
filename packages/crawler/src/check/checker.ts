import type { DownloadResult, Job, JobGuide } from '@nget/downloader';
import { withoutCredentials, withoutFragment } from '@nget/http-core/internal';
import { type DocumentInfo, type Fragments, findFragments } from '@nget/link-rewriter';
import type { Addon, Reading } from '../addon.js';
import type { Core } from '../core.js';
import { type Entry, finalOf, requestUrl, roleOf } from '../frontier/url-table.js';
import { documentInfo } from '../scan/document-info.js';
import type { BrokenLink } from '../types.js';
import { anchorWanted, hasAnchor } from './anchors.js';
import { runOutside } from './outside.js';

type Needs = Pick<
  Core,
  'settings' | 'hooks' | 'table' | 'scope' | 'frontier' | 'starts' | 'counts' | 'namedUrl' | 'emit'
>;

/** A page that is read only for its anchors is given up beyond this. */
const MAX_ANCHOR_PAGE_BYTES = 4 * 1024 * 1024;

interface Verdict {
  result?: DownloadResult;
  anchors?: ReadonlySet<string>;
}

function isChecked(edge: number): boolean {
  return roleOf(edge) !== 'reference';
}

function bare(url: string): string {
  return withoutCredentials(new URL(url)).href;
}

function valueFor<K, V>(map: Map<K, V>, key: K, initial: V): V {
  if (!map.has(key)) map.set(key, initial);
  return map.get(key) as V;
}

/** Judges the links of a crawl. What the crawl has not fetched by its end is asked for once, and leads no further. */
export class LinkChecker implements Addon {
  readonly #core: Needs;
  readonly #verdicts = new Map<Entry, Verdict>();
  /** For each entry, the fragments that are linked to, and the pages that hold each. */
  readonly #fragments = new Map<Entry, Map<string, Set<string>>>();
  /** Entries that redirect to a fragment, which takes the place of a link's own. */
  readonly #refragmented = new Set<Entry>();
  #outside: Entry[] | undefined;

  constructor(core: Needs) {
    this.#core = core;
  }

  onRedirect(entry: Entry, to: URL): void {
    if (to.href.includes('#')) this.#refragmented.add(entry);
  }

  /** A link that failed waits until its pages are known. */
  withholds(entry: Entry, result: DownloadResult, isStart: boolean): boolean {
    if (result.outcome === 'skipped' || result.error?.code === 'ABORTED') return false;
    valueFor(this.#verdicts, entry, {}).result = result;
    return result.error !== undefined && !isStart;
  }

  onPage(bytes: Buffer, info: DocumentInfo, entry: Entry): Reading {
    const fragments = findFragments(bytes, info);
    return { onEdges: (edges) => this.#noteFragments(entry, fragments, info.url, edges) };
  }

  #noteFragments(entry: Entry, { anchors, links }: Fragments, page: string, edges: Uint32Array): void {
    const { table } = this.#core;
    const checked = new Set(Array.from(edges.filter(isChecked), (edge) => table.targetOf(edge)));
    valueFor(this.#verdicts, entry, {}).anchors = new Set(anchors);
    for (const { url, fragment } of links) {
      const wanted = anchorWanted(fragment);
      const target = url === undefined ? entry : table.entryFor(url);
      if (wanted === undefined || (target !== entry && !checked.has(target))) continue;
      valueFor(valueFor(this.#fragments, target, new Map()), wanted, new Set()).add(page);
    }
  }

  refill(): boolean {
    if (this.#outside) return false;
    const { scope, frontier } = this.#core;
    this.#outside = [];
    const rest = new Set<Entry>();
    for (const [target] of this.#links()) if (this.#isUnjudged(target)) rest.add(target);
    for (const entry of rest) {
      const url = requestUrl(entry);
      if (scope.blacklisting(url, true) || !scope.wantsUrl(entry.url, true)) continue;
      const fetch = (hostDelayMs: number): void =>
        frontier.addErrand((done) => ({ ...this.#job(entry, done), hostDelayMs }));
      if (!scope.hasHost(url)) this.#outside.push(entry);
      else
        frontier.whenRuled(url.origin, ({ allows, delayMs }) =>
          allows(entry.url) ? fetch(delayMs) : frontier.close(entry, 'blocked'),
        );
    }
    return true;
  }

  async finish(firstId: number): Promise<void> {
    if (this.#outside?.length) await runOutside(this.#outsideJobs(this.#outside), firstId, this.#core);
    for (const link of this.#brokenLinks()) this.#core.emit({ type: 'broken', link });
  }

  /** Sorted by URL, so that two runs can be compared. */
  #brokenLinks(): BrokenLink[] {
    const holders = new Map<Entry, Set<string>>();
    for (const entry of this.#core.starts.keys())
      if (this.#verdictOn(entry)?.result?.error) holders.set(entry, new Set());
    for (const [target, page] of this.#links())
      if (this.#verdictOn(target)?.result?.error) valueFor(holders, target, new Set()).add(page);
    const broken = [...holders].map(([entry, pages]) => this.#broken(entry, pages));
    for (const [entry, fragments] of this.#fragments) {
      const { anchors, result } = this.#verdictOn(entry) ?? {};
      if (!anchors || result?.error || this.#losesFragment(entry)) continue;
      for (const [fragment, pages] of fragments)
        if (!hasAnchor(anchors, fragment)) broken.push(this.#broken(entry, pages, fragment));
    }
    return broken.sort((a, b) => (a.url < b.url ? -1 : 1));
  }

  #broken(entry: Entry, pages: Set<string>, fragment?: string): BrokenLink {
    const { finalUrl, status, error } = (this.#verdictOn(entry) as Verdict).result as DownloadResult;
    return {
      url: bare(entry.url) + (fragment === undefined ? '' : `#${fragment}`),
      finalUrl,
      status,
      error: error ?? { code: 'NO_ANCHOR', message: `the page has no anchor #${fragment}` },
      pages: [...new Set([...pages].map((page) => withoutFragment(new URL(page))))].sort(),
    };
  }

  /** Each link that counts, with the URL of its page. */
  *#links(): Generator<[Entry, string]> {
    const { table } = this.#core;
    for (const { document } of [...table.entries, ...table.lists]) {
      if (!document) continue;
      for (const edge of document.edges) if (isChecked(edge)) yield [table.targetOf(edge), document.info.url];
    }
  }

  #verdictOn(entry: Entry): Verdict | undefined {
    return this.#verdicts.get(entry) ?? this.#verdicts.get(finalOf(entry));
  }

  #isUnjudged(entry: Entry): boolean {
    return !this.#verdictOn(entry) && finalOf(entry).state !== 'blocked';
  }

  #losesFragment(entry: Entry): boolean {
    const chain = new Set([entry]);
    for (const each of chain) if (each.redirect) chain.add(each.redirect);
    return [...chain].some((each) => this.#refragmented.has(each));
  }

  *#outsideJobs(entries: Entry[]): Generator<Job> {
    for (const [index, entry] of entries.entries()) {
      this.#core.emit({ type: 'frontier', ...this.#core.counts, queued: entries.length - index });
      yield this.#job(entry, () => {});
    }
  }

  /** By GET, since many servers answer HEAD wrongly. The body is read only to find anchors. */
  #job(entry: Entry, done: () => void): Job {
    const { scope, settings, namedUrl, counts } = this.#core;
    const url = requestUrl(entry);
    const guide: JobGuide = {
      follow: (_from, to) => {
        this.onRedirect(entry, to);
        return !scope.blacklisting(to, true);
      },
      place: (head) => {
        const info = this.#fragments.has(entry) ? documentInfo(head, false) : undefined;
        if (info?.kind !== 'html' && info?.kind !== 'svg') return {};
        const take = (body: Buffer): void => {
          if (body.length > MAX_ANCHOR_PAGE_BYTES) return;
          const { anchors } = findFragments(body, { ...settings.parsing, ...info });
          valueFor(this.#verdicts, entry, {}).anchors = new Set(anchors);
        };
        return { memory: { maxBytes: MAX_ANCHOR_PAGE_BYTES + 1, take } };
      },
      settle: (result) => {
        const withheld = this.withholds(entry, result, false);
        counts[result.error ? 'failed' : 'done']++;
        done();
        return withheld || result.outcome === 'skipped' ? undefined : result;
      },
    };
    return { url, discovered: { namedUrl: namedUrl(url.origin) }, guide };
  }
}
