import { type DownloadResult, type JobGuide, type Placement, pathFor } from '@nget/downloader';
import { type ResponseHead, withoutCredentials } from '@nget/http-core';
import type { DocumentInfo } from '@nget/link-rewriter';
import { documentInfo } from './document-info.js';
import { MAX_DOCUMENT_BYTES } from './scanner.js';
import type { CrawlState } from './state.js';
import { type Entry, withoutFragment } from './url-table.js';

/** How a visit ended. `body` is there when no file is. */
export interface Visited {
  entry: Entry;
  result: DownloadResult;
  info: DocumentInfo | undefined;
  body: Buffer | undefined;
}

/** Steers the download of one entry: which redirects it follows, and where the body goes. */
export class Visit implements JobGuide {
  readonly #first: Entry;
  readonly #state: CrawlState;
  readonly #onEnd: (visited: Visited) => void;
  /** The output that the user gave a start URL. */
  readonly #givenPath: string | undefined;
  /** The entries that redirects have led through. */
  readonly #chain: Entry[];
  #entry: Entry;
  /** Whether the entry was embedded when a redirect or a response was refused. */
  #refusedAsEmbedded: boolean | undefined;
  /** Where the last redirect led, if that is another visit's entry. */
  #detour: Entry | undefined;
  #placed = false;
  #info: DocumentInfo | undefined;
  #body: Buffer | undefined;

  constructor(
    entry: Entry,
    givenPath: string | undefined,
    state: CrawlState,
    onEnd: (visited: Visited) => void,
  ) {
    this.#first = entry;
    this.#entry = entry;
    this.#chain = [entry];
    this.#givenPath = givenPath;
    this.#state = state;
    this.#onEnd = onEnd;
  }

  follow(from: URL, to: URL): boolean {
    if (this.#placed) return true;
    const { scope, frontier, table, settings } = this.#state;
    const entry = this.#moveTo(from);
    const target = withoutFragment(withoutCredentials(to));
    const addsSlash = to.origin === from.origin && to.pathname === `${from.pathname}/`;
    if (this.#first.depth === 0) {
      // `/docs` meant the folder, not all that stands beside it.
      if (addsSlash) scope.dropStart(from);
      scope.addStart(to);
    } else if (scope.forbids(to, entry.embedded)) {
      return this.#refuse();
    }
    const rules = frontier.rulesOf(to.origin);
    // Off the site, a redirect target is only where the bytes happen to be kept.
    const renames = addsSlash || (settings.naming?.trustServerNames && scope.hasHost(to));
    if (!renames) {
      const blocked = this.#first.depth > 0 && to.origin === from.origin && rules?.allows(target) === false;
      if (blocked) frontier.close(entry, 'blocked');
      return !blocked;
    }
    const next = table.entryFor(target);
    this.#detour = undefined;
    if (next === entry) return true;
    const mine = this.#chain.includes(next);
    // Another visit is passing through it, and may be sent elsewhere than this one, as by a login.
    this.#detour = !mine && frontier.passedThrough.has(next) ? next : undefined;
    if (this.#detour) return true;
    // A URL that redirected before is asked again, since a login may now lead elsewhere.
    const free = next.state === 'known' || next.state === 'redirected';
    const takesOver = mine || (free && (this.#first.depth === 0 || rules?.allows(target) === true));
    if (takesOver) {
      frontier.claim(next);
      frontier.passedThrough.add(next);
      if (!mine) this.#chain.push(next);
    }
    this.#standFor(next);
    if (takesOver) this.#entry = next;
    return takesOver;
  }

  place(head: ResponseHead): Placement | undefined {
    const { settings, scope, frontier, names, hooks } = this.#state;
    const entry = this.#moveTo(head.url);
    if (this.#detour?.url === withoutFragment(head.url)) return void this.#standFor(this.#detour);
    frontier.passedThrough.delete(entry);
    const isStart = this.#first.depth === 0;
    const forced = settings.naming?.forceHtml?.some((pattern) => pattern.test(entry.url)) ?? false;
    const info = documentInfo(head, forced);
    if (info?.kind === 'html' && !isStart && !scope.admits(head.url, entry.embedded))
      return void this.#refuse();
    this.#placed = true;
    this.#info = info && isStart && settings.base ? { ...info, base: settings.base } : info;
    frontier.startAnswered(this.#first);
    if (settings.dryRun) {
      const take = (body: Buffer): void => {
        this.#body = body;
      };
      return { memory: info && { maxBytes: MAX_DOCUMENT_BYTES + 1, take } };
    }
    if (this.#givenPath) names.placeGiven(entry, this.#givenPath);
    else names.place(entry, pathFor(new URL(entry.url), head.headers, settings.naming, hooks.changeFilename));
    return {
      get file(): string {
        return names.absolute(entry.path as string);
      },
    };
  }

  settle(result: DownloadResult): DownloadResult | undefined {
    const { frontier } = this.#state;
    const entry = this.#entry;
    const fetched = this.#placed || result.outcome === 'failed';
    if (fetched) frontier.close(entry, result.outcome === 'failed' ? 'failed' : 'done');
    else if (this.#refusedAsEmbedded === !entry.embedded) frontier.admit(entry);
    else if (entry.state === 'queued') frontier.close(entry, 'declined');
    for (const passed of this.#chain)
      if (passed !== entry && passed.state === 'declined') frontier.admit(passed);
    frontier.startAnswered(this.#first);
    this.#onEnd({ entry, result, info: entry.state === 'done' ? this.#info : undefined, body: this.#body });
    // The user hears of every URL that they named.
    return fetched || this.#first.depth === 0 ? result : undefined;
  }

  /** A retry goes down the chain again, and may stop sooner. */
  #moveTo(url: URL): Entry {
    const entry = this.#chain.find((each) => each.url === withoutFragment(url)) ?? this.#entry;
    if (entry !== this.#entry) {
      this.#state.frontier.close(this.#entry, 'declined');
      this.#state.frontier.claim(entry);
      this.#entry = entry;
    }
    return entry;
  }

  #standFor(target: Entry): void {
    const { frontier } = this.#state;
    frontier.close(this.#entry, 'redirected');
    this.#entry.redirect = target;
    frontier.expand(this.#entry);
  }

  #refuse(): false {
    this.#refusedAsEmbedded = this.#entry.embedded;
    return false;
  }
}
