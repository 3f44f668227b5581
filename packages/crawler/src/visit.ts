import { statSync } from 'node:fs';
import type { Copy, DownloadResult, Job, JobGuide, Placement } from '@nget/downloader';
import { pathFor } from '@nget/downloader/internal';
import type { ResponseHead } from '@nget/http-core';
import { spelled, withoutCredentials, withoutFragment } from '@nget/http-core/internal';
import type { DocumentInfo } from '@nget/link-rewriter';
import type { Addon, Visited } from './addon.js';
import type { Core } from './core.js';
import type { Entry } from './frontier/url-table.js';
import { mtimeOf } from './journal/records.js';
import { type FoundCopy, findCopy } from './names/copies.js';
import { documentInfo } from './scan/document-info.js';
import { MAX_DOCUMENT_BYTES } from './scan/scanner.js';

type Needs = Pick<Core, 'settings' | 'hooks' | 'table' | 'scope' | 'frontier' | 'names' | 'journal'>;

/** Steers the download of one entry: which redirects it follows, and where the body goes. */
export class Visit implements JobGuide {
  readonly #first: Entry;
  readonly #core: Needs;
  readonly #addons: readonly Addon[];
  readonly #onEnd: (visited: Visited) => void;
  /** The job of a start URL, which may say where its file goes. */
  readonly #start: Job | undefined;
  /** The entries that redirects have led through. */
  readonly #chain: Entry[];
  #entry: Entry;
  /** Whether the entry was embedded when a redirect or a response was refused. */
  #refusedAsEmbedded: boolean | undefined;
  /** Where the last redirect led, if that is another visit's entry. */
  #detour: Entry | undefined;
  #placed = false;
  #found: FoundCopy | undefined;
  #head: ResponseHead | undefined;
  #info: DocumentInfo | undefined;
  #body: Buffer | undefined;

  constructor(
    entry: Entry,
    start: Job | undefined,
    core: Needs,
    addons: readonly Addon[],
    onEnd: (visited: Visited) => void,
  ) {
    this.#first = entry;
    this.#entry = entry;
    this.#chain = [entry];
    this.#start = start;
    this.#core = core;
    this.#addons = addons;
    this.#onEnd = onEnd;
  }

  existing(): Copy | undefined {
    const { method = 'GET', reuseNames } = this.#core.settings;
    // A login is made again, whatever it answered last time.
    const repeats =
      (this.#first.depth === 0 && method !== 'GET') ||
      ((this.#start?.output ?? this.#start?.path) && reuseNames);
    this.#found = repeats ? undefined : findCopy(this.#first, this.#core);
    return this.#found?.copy;
  }

  follow(from: URL, to: URL, status = 302): boolean {
    if (this.#placed) return true;
    this.#core.journal?.redirected(from, to, status);
    const { scope, frontier, table, settings } = this.#core;
    const anyRedirect = settings.scope?.anyRedirect;
    const entry = this.#moveTo(from);
    for (const addon of this.#addons) addon.onRedirect?.(entry, to);
    const target = withoutFragment(withoutCredentials(to));
    const addsSlash = to.origin === from.origin && to.pathname === `${from.pathname}/`;
    if (this.#first.depth === 0) {
      // `/docs` meant the folder, not all that stands beside it.
      if (addsSlash && !anyRedirect) scope.dropStart(from);
      scope.addStart(to);
    } else if (!anyRedirect && scope.blacklisting(to, entry.embedded)) {
      return this.#refuse();
    }
    const rules = frontier.rulesOf(to.origin);
    // Off the site, a redirect target is only where the bytes happen to be kept.
    const renames = settings.naming?.trustServerNames
      ? anyRedirect || scope.hasHost(to)
      : addsSlash && !anyRedirect;
    if (!renames) {
      const blocked =
        !anyRedirect && this.#first.depth > 0 && to.origin === from.origin && rules?.allows(target) === false;
      if (blocked) frontier.close(entry, 'blocked');
      return !blocked;
    }
    const next = table.entryFor(withoutFragment(spelled(withoutCredentials(to))));
    this.#detour = undefined;
    if (next === entry) return true;
    const mine = this.#chain.includes(next);
    // Another visit is passing through it, and may be sent elsewhere than this one, as by a login.
    this.#detour = !mine && frontier.passedThrough.has(next) ? next : undefined;
    if (this.#detour) return true;
    // A URL that redirected before is asked again, since a login may now lead elsewhere.
    const free = next.state === 'known' || next.state === 'redirected';
    // Conditions that were sent for one URL say nothing of another, which may have a copy of its own.
    const hasCopies = this.#found !== undefined || findCopy(next, this.#core) !== undefined;
    const takesOver =
      mine || (free && !hasCopies && (this.#first.depth === 0 || rules?.allows(target) === true));
    if (takesOver) {
      frontier.claim(next);
      frontier.passedThrough.add(next);
      if (!mine) this.#chain.push(next);
    }
    this.#standFor(next);
    if (takesOver) this.#entry = next;
    return takesOver;
  }

  wantsBody(head: ResponseHead): boolean {
    return (
      documentInfo(head, false) !== undefined ||
      this.#addons.some((addon) => addon.wantsBody?.(head, this.#entry))
    );
  }

  place(head: ResponseHead): Placement | undefined {
    const { settings, scope, frontier, names, hooks } = this.#core;
    const entry = this.#moveTo(head.url);
    if (this.#detour?.url === withoutFragment(head.url)) return void this.#standFor(this.#detour);
    frontier.passedThrough.delete(entry);
    const isStart = this.#first.depth === 0;
    const forced = settings.naming?.forceHtml?.some((pattern) => pattern.test(entry.url)) ?? false;
    const found = documentInfo(head, forced);
    const strayed = found?.kind === 'html' && !isStart && !scope.admits(head.url, entry.embedded);
    if (strayed && !settings.scope?.anyRedirect) return void this.#refuse();
    this.#placed = true;
    this.#head = head;
    this.#setInfo(strayed || (head.status >= 400 && !settings.acceptAnyStatus) ? undefined : found);
    if (settings.scope?.anyRedirect && this.#info) this.#coverFor(head.url);
    frontier.startAnswered(this.#first);
    this.#core.journal?.begin();
    const { output, folder, path: below }: Partial<Job> = this.#start ?? {};
    const path = below ?? pathFor(new URL(entry.url), head, settings.naming, hooks.changeFilename);
    if ((output || folder) && !settings.dryRun)
      return names.placeGiven(entry, output ?? path.join('/'), folder);
    const nth = (number: number): string =>
      pathFor(new URL(entry.url), head, settings.naming, undefined, number).at(-1) as string;
    const joined = settings.concatenateTo !== undefined;
    if (!settings.dryRun && !joined && scope.wantsName(path.at(-1) as string))
      return Object.assign(names.place(entry, path, hooks.changeFilename || below ? undefined : nth), {
        edited: this.#info !== undefined && !settings.inPlace,
      });
    const take = (body: Buffer): void => {
      this.#body = body;
    };
    const reads = this.#info || this.#addons.some((addon) => addon.wantsBody?.(head, entry));
    const memory = reads ? { maxBytes: MAX_DOCUMENT_BYTES + 1, take } : undefined;
    return { memory, passOn: joined || settings.fetchBodies };
  }

  /** A page that is saved under the name that led to it is not fetched again under its own. */
  #coverFor(url: URL): void {
    const final = this.#core.table.entryFor(withoutFragment(url));
    if (final.state !== 'known') return;
    this.#core.frontier.close(final, 'redirected');
    final.redirect = this.#entry;
  }

  #setInfo(info: DocumentInfo | undefined): void {
    const { kinds, parsing, base } = this.#core.settings;
    if (!info || kinds?.includes(info.kind) === false) return;
    // It is kept to the end, so it shares the entry's string. A spread would give each one a V8 shape of its own.
    const url = info.url === this.#entry.url ? this.#entry.url : info.url;
    this.#info = Object.assign({}, parsing, info, { url, base: this.#first.depth === 0 ? base : undefined });
  }

  settle(result: DownloadResult, isNew = false): DownloadResult | undefined {
    const { frontier } = this.#core;
    const entry = this.#entry;
    const kept = !this.#placed && result.file && !result.error ? this.#found : undefined;
    if (kept) this.#keep(kept);
    else if (result.outcome === 'saved' || result.outcome === 'unchanged') this.#record(result);
    const fetched = this.#placed || result.outcome === 'failed';
    if (fetched) frontier.close(entry, result.outcome === 'failed' ? 'failed' : 'done');
    else if (this.#refusedAsEmbedded === !entry.embedded) frontier.admit(entry);
    else if (entry.state === 'queued') frontier.close(entry, 'declined');
    for (const passed of this.#chain)
      if (passed !== entry && passed.state === 'declined') frontier.admit(passed);
    frontier.startAnswered(this.#first);
    const info = entry.state === 'done' ? this.#info : undefined;
    this.#onEnd({
      entry,
      result,
      head: this.#head,
      info,
      body: this.#body,
      isNew,
      links: kept?.stored?.links,
    });
    const isStart = this.#first.depth === 0;
    if (fetched && this.#addons.some((addon) => addon.withholds?.(entry, result, isStart))) return undefined;
    // The user hears of every URL that they named.
    return fetched || isStart ? result : undefined;
  }

  #keep({ path, info, stored, copy }: FoundCopy): void {
    const { names, scope, journal } = this.#core;
    this.#placed = true;
    if (!stored) names.assign(this.#entry, path);
    else if (stored.shared) this.#entry.path = path;
    if (info && this.#first.depth === 0) scope.addStart(new URL(info.url));
    if (stored && !copy.current) journal?.confirmed(this.#entry);
    this.#setInfo(info);
  }

  #record({ file, size }: DownloadResult): void {
    const { journal, names } = this.#core;
    const { path } = this.#entry;
    const stats = journal && file ? statSync(file, { throwIfNoEntry: false }) : undefined;
    if (!stats || path === undefined) return;
    const info = this.#info;
    const head = this.#head;
    const source = head && !info ? withoutFragment(withoutCredentials(head.url)) : undefined;
    journal?.saved(this.#entry, {
      path,
      wanted: names.wantedBy(this.#entry),
      size,
      mtime: mtimeOf(stats),
      etag: head?.headers.get('etag'),
      lastModified: head?.headers.get('last-modified'),
      type: head?.headers.get('content-type'),
      status: head && head.status >= 400 ? head.status : undefined,
      source: source === this.#entry.url ? undefined : source,
      document: info && { kind: info.kind, url: withoutFragment(info.url), charset: info.charset },
    });
  }

  /** A retry goes down the chain again, and may stop sooner. */
  #moveTo(url: URL): Entry {
    const entry = this.#chain.find((each) => each.url === withoutFragment(url)) ?? this.#entry;
    if (entry !== this.#entry) {
      this.#core.frontier.close(this.#entry, 'declined');
      this.#core.frontier.claim(entry);
      this.#entry = entry;
    }
    return entry;
  }

  #standFor(target: Entry): void {
    const { frontier } = this.#core;
    frontier.close(this.#entry, 'redirected');
    this.#entry.redirect = target;
    frontier.expand(this.#entry);
  }

  #refuse(): false {
    this.#refusedAsEmbedded = this.#entry.embedded;
    return false;
  }
}
