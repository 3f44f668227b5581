import { chmodSync, lstatSync, mkdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { unescape as percentDecode } from 'node:querystring';
import type { DownloadResult, Job, JobGuide } from '@nget/downloader';
import { pathFor, replaceFile, toDownloadError } from '@nget/downloader/internal';
import type { FtpResponse, Listing, ListingEntry } from '@nget/ftp-core';
import { withoutCredentials, withoutFragment } from '@nget/http-core/internal';
import type { CrawlEvent, CrawlSettings } from '../types.js';
import { globMatcher, Selection } from './selection.js';
import { linkWithin } from './symlinks.js';

/** A server may show a link to a parent as a folder, which would go on for ever. */
const MAX_DEPTH = 100;

/** `maxDepth` counts the first folder as 1; with 0, no folder is entered. */
export interface FtpWalkSettings extends CrawlSettings {
  /** Save each listing as `.listing`. */
  keepListings?: boolean;
  /** Give files the permissions that the listing shows. */
  preservePermissions?: boolean;
  /** Make symbolic links in place of fetching what they lead to. */
  makeLinks?: boolean;
  /** A pattern that matches nothing gets a notice, and does not fail. */
  allowNoMatch?: boolean;
}

interface Walk {
  start: Job;
  /** The local folder that no link may lead out of. */
  root: string;
}

/** Turns FTP URLs that stand for many files into jobs. Listings are jobs too, and so are paced and retried. */
export class FtpWalker {
  readonly #settings: FtpWalkSettings;
  readonly #emit: (event: CrawlEvent) => void;
  readonly #selection: Selection;
  /** By URL, for the files under way. */
  readonly #modes = new Map<string, number>();
  /** By URL, for the files that may well be missing: the notice that then takes the place of a failure. */
  readonly #excuses = new Map<string, string>();
  #files = 0;

  constructor(settings: FtpWalkSettings, emit: (event: CrawlEvent) => void) {
    this.#settings = settings;
    this.#emit = emit;
    this.#selection = new Selection(settings.scope);
  }

  /** The jobs must be run as they come, since later ones wait for earlier ones. `glob`: the name is a pattern. */
  async *jobsOf(start: Job, glob: boolean): AsyncGenerator<Job> {
    const {
      maxDepth = 5,
      preservePermissions,
      keepListings,
      timestamping,
      allowNoMatch,
      scope,
    } = this.#settings;
    const href = withoutFragment(withoutCredentials(start.url));
    const segment = start.url.pathname ? href.slice(href.lastIndexOf('/') + 1) : '';
    const parent = new URL('./', href);
    if (maxDepth > 0 && !glob) {
      const folder = segment ? new URL(`./${segment.replaceAll('?', '%3F')}/`, parent) : parent;
      const walk = { start, root: this.#localFolder(folder) };
      const listing = yield* this.#list(folder, walk, segment !== '');
      if (listing) yield* this.#folder(folder, listing, 1, walk);
      if (listing !== null) return;
    }
    const wantsParent = segment ? preservePermissions || (keepListings && timestamping) : keepListings;
    if (!glob && !wantsParent) return yield start;
    const walk = { start, root: this.#localFolder(parent) };
    const listing = yield* this.#list(parent, walk, !glob);
    if (listing === undefined) return;
    if (glob) this.#reportUnread(listing);
    const matches = glob ? globMatcher(segment, scope?.ignoreCase) : () => false;
    const entries = listing?.entries.filter(({ name }) => matches(name)) ?? [];
    if (listing && entries.length > 0)
      return yield* this.#folder(parent, { raw: listing.raw, entries }, 1, walk);
    if (listing && keepListings && !this.#prepareFolder(parent, listing)) return;
    // A pattern that matches nothing is tried as a name, and so fails as a missing file does.
    const named = listing?.entries.find(({ name }) => name === percentDecode(segment));
    if (named) this.#noteMode(withoutCredentials(start.url), named);
    if (glob && allowNoMatch)
      this.#excuses.set(withoutCredentials(start.url).href, `nothing matches ${href}`);
    yield start;
  }

  /** Takes every result of the run, and returns the one to report. */
  settle(result: DownloadResult): DownloadResult {
    const { url, file, error, status } = result;
    const mode = this.#modes.get(url);
    const excuse = this.#excuses.get(url);
    this.#modes.delete(url);
    this.#excuses.delete(url);
    if (excuse && status === 404) {
      this.#emit({ type: 'notice', message: excuse });
      return { ...result, outcome: 'skipped', file: undefined, error: undefined };
    }
    if (mode !== undefined && !error && file && file !== '-')
      this.#write(file, () => lstatSync(file).isFile() && chmodSync(file, mode));
    return result;
  }

  /** Returns null if `mayBeFile` and it is no folder, and undefined after a failure, which is reported. */
  async *#list(
    url: URL,
    { start }: Walk,
    mayBeFile: boolean,
  ): AsyncGenerator<Job, Listing | null | undefined> {
    let listing: Listing | null | undefined;
    let onEnd: () => void;
    const ended = new Promise<void>((resolve) => {
      onEnd = resolve;
    });
    const guide: JobGuide = {
      follow: () => false,
      place(head) {
        ({ listing } = head as FtpResponse);
        return {};
      },
      settle(result) {
        onEnd();
        if (!mayBeFile || (result.status ?? 0) < 400) return result;
        listing = null;
        return undefined;
      },
    };
    yield { url, guide, discovered: { namedUrl: start.url }, ignoresQuota: mayBeFile && start.ignoresQuota };
    await ended;
    return listing;
  }

  async *#folder(
    url: URL,
    listing: Listing,
    depth: number,
    walk: Walk,
    passage = false,
  ): AsyncGenerator<Job> {
    const { maxDepth = 5, maxPages = Infinity } = this.#settings;
    this.#reportUnread(listing);
    if (!passage && !this.#prepareFolder(url, listing)) return;
    for (const entry of passage ? [] : listing.entries) {
      if (entry.kind === 'folder' || !this.#selection.wantsFile(entry)) continue;
      if (this.#full) return;
      if (++this.#files <= maxPages) yield* this.#file(entry, walk);
      else this.#emit({ type: 'notice', message: `the limit on pages, ${maxPages}, kept further files out` });
    }
    if (depth >= maxDepth) return;
    for (const entry of listing.entries) {
      if (this.#full) return;
      const role = entry.kind === 'folder' && this.#selection.folder(entry.url);
      if (role && depth >= MAX_DEPTH) {
        const message = `${entry.url.href} is over the limit of ${MAX_DEPTH} nested folders`;
        this.#emit({ type: 'failure', code: 'OTHER', message });
      } else if (role) {
        const inner = yield* this.#list(entry.url, walk, false);
        if (inner) yield* this.#folder(entry.url, inner, depth + 1, walk, role === 'passage');
      }
    }
  }

  async *#file(entry: ListingEntry, walk: Walk): AsyncGenerator<Job> {
    const { url, kind } = entry;
    if (kind === 'link') {
      if (this.#settings.makeLinks) return this.#link(entry, walk.root);
      const listing = yield* this.#list(new URL(`${url.href}/`), walk, true);
      if (listing)
        this.#emit({ type: 'notice', message: `${url.href} is a link to a folder, and is not followed` });
      if (listing !== null) return;
      this.#excuses.set(url.href, `the link ${url.href} leads to no file`);
    }
    this.#noteMode(url, entry);
    yield { url, checksum: walk.start.checksum, discovered: { namedUrl: walk.start.url } };
  }

  #reportUnread(listing: Listing | null): void {
    if (listing?.problem) this.#emit({ type: 'failure', code: 'BAD_RESPONSE', message: listing.problem });
  }

  #noteMode(url: URL, { kind, mode }: ListingEntry): void {
    if (this.#settings.preservePermissions && this.#writesTree && kind === 'file' && mode !== undefined)
      this.#modes.set(url.href, mode);
  }

  #link({ url, target }: ListingEntry, root: string): void {
    if (!this.#writesTree) return;
    const file = this.#localPath(url);
    this.#write(file, () => {
      if (
        target &&
        linkWithin(root, file, target, this.#settings.onExisting !== 'skip', this.#settings.platform)
      )
        return;
      const reason = target ? 'it leads out of the download' : 'the server does not say where it leads';
      this.#emit({ type: 'notice', message: `the link ${url.href} is left out: ${reason}` });
    });
  }

  /** Empty folders are part of a tree. Returns false if the folder cannot be written to. */
  #prepareFolder(url: URL, { raw }: Listing): boolean {
    const { naming, keepListings } = this.#settings;
    if (!this.#writesTree || !(naming?.folders || keepListings)) return true;
    const folder = this.#localFolder(url);
    return this.#write(folder, () => {
      mkdirSync(folder, { recursive: true });
      if (keepListings) replaceFile(join(folder, '.listing'), raw, new Date());
    });
  }

  /** Whether `maxPages` has kept a file out. */
  get #full(): boolean {
    return this.#files > (this.#settings.maxPages ?? Infinity);
  }

  get #writesTree(): boolean {
    return !this.#settings.dryRun && this.#settings.concatenateTo === undefined;
  }

  #localPath(url: URL): string {
    return resolve(this.#settings.directory ?? '.', ...pathFor(url, undefined, this.#settings.naming));
  }

  #localFolder(url: URL): string {
    return dirname(this.#localPath(url));
  }

  #write(file: string, step: () => unknown): boolean {
    try {
      step();
      return true;
    } catch (error) {
      const { code, message } = toDownloadError(error, file);
      this.#emit({ type: 'failure', code, message });
      return false;
    }
  }
}
