import { existsSync, statSync } from 'node:fs';
import type { DocumentInfo, Scan } from '@nget/link-rewriter';
import type { Addon, Reading, Visited } from '../addon.js';
import type { Core } from '../core.js';
import { type Document, type Entry, edgeOf } from '../frontier/url-table.js';
import { originalPath } from '../names/originals.js';
import { forbidsLinks } from '../scope/robots.js';
import { isEmptyShell } from './empty-shell.js';
import { ReadBuffer } from './read-buffer.js';
import type { DocumentScan } from './scan-document.js';
import { MAX_DOCUMENT_BYTES, Scanner } from './scanner.js';
import { Slabs } from './slabs.js';

type Needs = Pick<
  Core,
  'settings' | 'hooks' | 'table' | 'scope' | 'frontier' | 'names' | 'journal' | 'emit' | 'onRefusal'
>;

/** Plans spare a second scan when links are converted. Beyond this, memory matters more. */
const MAX_PLAN_BYTES = 16 * 1024 * 1024;

/** Reads the links of fetched documents into the URL table. */
export class Documents {
  readonly scanner: Scanner;
  /** The entries that only pages with a robots `nofollow` link to, as far as is known. */
  readonly unfollowed = new Set<Entry>();
  readonly buffer = new ReadBuffer();
  readonly #core: Needs;
  readonly #addons: readonly Addon[];
  readonly #slabs = new Slabs();
  /** The pages whose headers say `nofollow`. */
  readonly #barred = new Set<Entry>();
  #planBytes = 0;
  #sawShell = false;

  constructor(core: Needs, addons: readonly Addon[]) {
    this.#addons = addons;
    this.#core = core;
    // Numbers and quotas go by the order of the links, which workers would upset.
    this.scanner = new Scanner(core.settings.onExisting !== 'number' && core.settings.quota === undefined);
  }

  /** Reads the file before it returns, since the file may move later. */
  async read(visited: Visited, info: DocumentInfo): Promise<void> {
    const { entry, result, body, isNew, links: known } = visited;
    const { names, settings, hooks, journal, emit } = this.#core;
    if (known) {
      return this.#adopt(visited, { info, ...known, isNew });
    }
    const original = result.outcome === 'saved' ? undefined : this.#keptOriginal(entry);
    const file = names.absolute(original ?? entry.path ?? '');
    if ((body?.length ?? statSync(file).size) > MAX_DOCUMENT_BYTES) {
      const message = `${entry.url} is larger than the limit of 64 MiB for a page; its links are left as they are`;
      return emit({ type: 'failure', code: 'OTHER', message, url: entry.url });
    }
    let loaded: Buffer | undefined;
    const load = (): Buffer => {
      if (body) return body;
      loaded ??= this.buffer.read(file);
      return loaded;
    };
    const isMarkup = info.kind === 'html' || info.kind === 'svg';
    let readings: (Reading | undefined)[];
    let scan: DocumentScan;
    try {
      readings = isMarkup ? this.#addons.map((addon) => addon.onPage?.(load(), info, entry)) : [];
      if (entry.depth === 0 && info.kind === 'html') this.#noteShell(load(), info);
      const given = result.outcome !== 'skipped' && hooks.scanOf?.(info);
      scan = await (given || this.scanner.scan(load(), info));
    } finally {
      if (loaded) this.buffer.release();
    }
    if (forbidsLinks(visited.head?.headers.get('x-robots-tag'), settings.robots)) {
      this.#barred.add(entry);
    }
    const { plan, crc } = scan;
    const found = await this.#edges(entry, scan, readings);
    const edges = this.#slabs.keep(found);
    for (const reading of readings) reading?.onEdges?.(edges);
    if (!body) journal?.links(entry, crc, edges);
    const converts = !body && (settings.links ?? 'keep') !== 'keep';
    if (converts) this.#planBytes += plan.byteLength;
    this.#adopt(visited, {
      info,
      edges,
      crc,
      original,
      isNew,
      plan: converts && this.#planBytes <= MAX_PLAN_BYTES ? this.#slabs.keep(plan) : undefined,
    });
  }

  async edgesOf(
    entry: Entry,
    bytes: Buffer,
    info: DocumentInfo,
    scan: Scan,
    isWhole: boolean,
  ): Promise<number[]> {
    const readings = this.#addons.map((addon) => addon.onPage?.(bytes, info, entry));
    const edges = await this.#edges(entry, scan, readings);
    if (isWhole) for (const reading of readings) reading?.onEdges?.(Uint32Array.from(edges));
    return edges;
  }

  #noteShell(bytes: Buffer, { url, classic }: DocumentInfo): void {
    if (this.#sawShell || classic || this.#core.hooks.builder || !isEmptyShell(bytes)) return;
    this.#sawShell = true;
    const message = `${url} is almost empty until its scripts run; --render runs them in a browser`;
    this.#core.emit({ type: 'notice', message });
  }

  #adopt(visited: Visited, document: Document): void {
    visited.entry.document = document;
    for (const addon of this.#addons) addon.onRead?.(visited, document);
    this.#core.frontier.expand(visited.entry);
  }

  async #edges(entry: Entry, scan: Scan, readings: readonly (Reading | undefined)[]): Promise<number[]> {
    const { table, scope, settings, onRefusal } = this.#core;
    let { links, nofollow } = scan;
    for (const reading of readings) if (reading?.revise) links = await reading.revise(links);
    const { robots = true } = settings;
    const obeys = (nofollow || this.#barred.has(entry)) && robots;
    const barsAll = typeof robots === 'object' && robots.nofollowRequisites;
    return links.map((link): number => {
      const { url, role } = link;
      const target = table.entryFor(url);
      if (link.fallbackUrl) target.fallbackUrl ??= link.fallbackUrl;
      const refusal = scope.linkRefusal(link);
      if (refusal === 'absolute') onRefusal(target, entry, refusal);
      if (refusal || role === 'reference') return edgeOf(target, 'reference');
      if (!obeys || (role !== 'page' && !barsAll)) return edgeOf(target, role);
      this.unfollowed.add(target);
      return edgeOf(target, 'reference');
    });
  }

  #keptOriginal(entry: Entry): string | undefined {
    const path =
      this.#core.settings.keepOriginals && entry.path && originalPath(entry, entry.path, this.#core);
    return path && existsSync(this.#core.names.absolute(path)) ? path : undefined;
  }
}
