import { existsSync, readFileSync, statSync } from 'node:fs';
import { type DocumentInfo, findFragments } from '@nget/link-rewriter';
import { type Entry, edgeOf } from '../frontier/url-table.js';
import { originalPath } from '../names/originals.js';
import type { CrawlState } from '../state.js';
import type { Visited } from '../visit.js';
import { MAX_DOCUMENT_BYTES, Scanner } from './scanner.js';
import { Slabs } from './slabs.js';

/** Plans spare a second scan when links are converted. Beyond this, memory matters more. */
const MAX_PLAN_BYTES = 16 * 1024 * 1024;

/** Reads the links of fetched documents into the URL table. */
export class Documents {
  readonly scanner: Scanner;
  /** The entries that only pages with a robots `nofollow` link to, as far as is known. */
  readonly unfollowed = new Set<Entry>();
  readonly #state: CrawlState;
  readonly #slabs = new Slabs();
  #planBytes = 0;

  constructor(state: CrawlState) {
    this.#state = state;
    // Numbers and quotas go by the order of the links, which workers would upset.
    this.scanner = new Scanner(state.settings.onExisting !== 'number' && state.settings.quota === undefined);
  }

  /** Reads the file before it returns, since the file may move later. */
  async read({ entry, result, body, isNew, links: known }: Visited, info: DocumentInfo): Promise<void> {
    const { names, table, frontier, scope, settings, hooks, journal, checker, emit, onRefusal } = this.#state;
    if (known) {
      entry.document = { info, ...known, original: undefined, plan: undefined, isNew };
      return frontier.expand(entry);
    }
    const original = result.outcome === 'saved' ? undefined : this.#keptOriginal(entry);
    const file = names.absolute(original ?? entry.path ?? '');
    if ((body?.length ?? statSync(file).size) > MAX_DOCUMENT_BYTES) {
      const message = `${entry.url} is larger than the limit of 64 MiB for a page; its links are left as they are`;
      return emit({ type: 'failure', code: 'OTHER', message });
    }
    let bytes = body;
    const load = (): Buffer => {
      bytes ??= readFileSync(file);
      return bytes;
    };
    // Before the scan, which may hand the bytes to a worker.
    const isMarkup = info.kind === 'html' || info.kind === 'svg';
    const chosen = isMarkup ? this.#chosenLinks(load, info) : undefined;
    const fragments = checker && isMarkup ? findFragments(load(), info) : undefined;
    const scan = (result.outcome !== 'skipped' && hooks.scanOf?.(info)) || this.scanner.scan(load(), info);
    const { links, nofollow, plan, crc } = await scan;
    const { robots = true } = settings;
    const obeys = nofollow && robots;
    const barsAll = typeof robots === 'object' && robots.nofollowRequisites;
    const found = links.map((link): number => {
      const { url, role } = link;
      const target = table.entryFor(url);
      const refusal = scope.linkRefusal(link);
      if (refusal === 'absolute') onRefusal(target, entry, refusal);
      if (refusal || (role === 'page' && chosen?.has(url) === false)) return edgeOf(target, 'reference');
      if (!obeys || (role !== 'page' && !barsAll)) return edgeOf(target, role);
      this.unfollowed.add(target);
      return edgeOf(target, 'reference');
    });
    const edges = this.#slabs.keep(found);
    if (fragments) checker?.onPage(entry, fragments, info.url, edges);
    if (!body) journal?.links(entry, crc, edges);
    const converts = !body && (settings.links ?? 'keep') !== 'keep';
    if (converts) this.#planBytes += plan.byteLength;
    entry.document = {
      info,
      edges,
      crc,
      original,
      isNew,
      plan: converts && this.#planBytes <= MAX_PLAN_BYTES ? this.#slabs.keep(plan) : undefined,
    };
    frontier.expand(entry);
  }

  #chosenLinks(load: () => Buffer, info: DocumentInfo): ReadonlySet<string> | undefined {
    const { chooseLinks, emit } = this.#state;
    if (!chooseLinks) return undefined;
    try {
      return chooseLinks(load(), info);
    } catch (error) {
      const message = `cannot apply the selector to ${info.url}: ${(error as Error).message}`;
      emit({ type: 'failure', code: 'OTHER', message });
      return new Set();
    }
  }

  #keptOriginal(entry: Entry): string | undefined {
    const path =
      this.#state.settings.keepOriginals && entry.path && originalPath(entry, entry.path, this.#state);
    return path && existsSync(this.#state.names.absolute(path)) ? path : undefined;
  }
}
