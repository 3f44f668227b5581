import { createHash } from 'node:crypto';
import { lstatSync, readFileSync, realpathSync, type Stats, statSync, unlinkSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { DownloadError, type Placement } from '@nget/downloader';
import { renameFile, Spellings } from '@nget/downloader/internal';
import { fitName } from '@nget/filename-policy';
import type { Entry } from '../frontier/url-table.js';
import type { Journal } from '../journal/journal.js';
import type { Stored } from '../journal/read.js';
import { mtimeOf } from '../journal/records.js';

/** The endings of unfinished downloads, and the folder of the crawl's own records. */
const RESERVED = /\.(?=part(\.nget~?)?$)|^\.(?=nget$)/i;
const MAX_COMPARED_BYTES = 64 * 1024 * 1024;

/** The better claim to a name comes first. It depends on nothing that the order of fetching could change. */
function byClaim(a: Entry, b: Entry): number {
  return (
    Number(b.depth === 0) - Number(a.depth === 0) || a.url.length - b.url.length || (a.url < b.url ? -1 : 1)
  );
}

/** A file's name with a number in it, where that is not just `NAME.N`. */
type NumberedName = (number: number) => string;

export interface NameRules {
  /** Whether names that differ only in case or normalisation are one. Default: as the file system has it. */
  foldCase: boolean | undefined;
  platform?: string;
  /** What a URL does that wants the path of another. Under `number`, a file from before the run counts too. */
  collisions: 'hash' | 'number' | 'replace';
}

/**
 * Gives each URL a file of its own. Where several want one path, a folder or else the URL with the best
 * claim gets it, and each other file gets a hash of its URL before the extension.
 */
export class Names {
  readonly #root: string;
  readonly #rules: NameRules;
  readonly #onMove: (from: string, to: string) => void;
  readonly #spellings: Spellings;
  readonly #holders = new Map<string, Entry>();
  readonly #folders = new Set<string>();
  /** Known to be real folders, or not to exist. By exact path, as the disk may tell cases apart. */
  readonly #checked = new Set<string>();
  /** By path, those who wanted it and came after its holder. */
  readonly #rivals = new Map<string, { entry: Entry; wanted: string }[]>();

  /** The paths that entries wanted and did not get. */
  readonly #wanted = new Map<Entry, string>();
  /** Entries whose names an earlier crawl made final. */
  readonly #settled = new Set<Entry>();
  journal: Journal | undefined;

  constructor(root: string, rules: NameRules, onMove: (from: string, to: string) => void) {
    this.#root = root;
    this.#rules = rules;
    this.#spellings = new Spellings(root, rules.foldCase);
    this.#onMove = onMove;
  }

  absolute(path: string): string {
    return join(this.#root, path);
  }

  wantedBy(entry: Entry): string | undefined {
    return this.#wanted.get(entry);
  }

  /** Keeps the name that an earlier run gave an entry, if the file is still there. */
  reserve(entry: Entry, { path, wanted = path, shared, settled }: Stored): void {
    if (shared || this.#isTaken(path) || !this.#isPlainFile(path)) return;
    this.assign(entry, path);
    if (settled) this.#settled.add(entry);
    if (wanted !== path) this.#wanted.set(entry, wanted);
    if (wanted !== path && !settled) this.#addRival(entry, wanted);
  }

  /** Sets the entry's path, which may change until `settle`. */
  place(entry: Entry, segments: readonly string[], nth?: NumberedName): Placement {
    const name = segments.at(-1) as string;
    let folder = '';
    for (const segment of segments.slice(0, -1)) {
      folder += unreserved(segment);
      this.#makeWayForFolder(folder);
      folder += '/';
    }
    const wanted = folder + (/\.part$/i.test(name) ? name : unreserved(name));
    if (this.holds(entry)) {
      if ((this.#wanted.get(entry) ?? entry.path) === wanted) return this.assign(entry, entry.path as string);
      this.#holders.delete(this.#keyOf(entry.path as string));
    }
    const key = this.#keyOf(wanted);
    const { collisions } = this.#rules;
    if (collisions === 'replace' && this.#holders.get(key)?.state !== 'queued') this.#holders.delete(key);
    const stats = this.#stat(wanted);
    const hashes = collisions === 'hash';
    // If it lost the name in an earlier run, the file there is another URL's.
    const lostBefore = hashes && stats && this.#stat(this.#alternative(wanted, entry.url))?.isFile();
    if ((hashes && this.#holders.has(key)) || lostBefore) this.#addRival(entry, wanted);
    const taken =
      lostBefore || this.#isTaken(wanted) || !isReplaceable(stats) || (stats && collisions === 'number');
    if (taken) this.#wanted.set(entry, wanted);
    else this.#wanted.delete(entry);
    return this.assign(entry, taken ? this.#alternative(wanted, entry.url, nth) : wanted);
  }

  /** The user chose this path, so it may lie anywhere, and a symlink there is followed. */
  placeGiven(entry: Entry, output: string, folder = '.'): Placement {
    const file = resolve(this.#root, folder, output);
    const stats = statSync(file, { throwIfNoEntry: false });
    const isNul = (this.#rules.platform ?? process.platform) === 'win32' && /[\\/]nul:?$/i.test(file);
    if (/^(-|\/dev\/(std(out|err)|fd\/\d+)|.*\/)$/.test(output) || isNul || !isReplaceable(stats)) {
      throw new DownloadError('FILE_IO', `cannot write ${output}: a crawl saves only regular files`);
    }
    const real = stats && lstatSync(file).isSymbolicLink() ? realpathSync(file) : file;
    const path = relative(this.#root, real).replaceAll(sep, '/');
    return this.assign(entry, this.#isTaken(path) ? this.#alternative(path, entry.url) : path);
  }

  /** Sets a path that needs no checks. */
  assign(entry: Entry, path: string): Placement {
    entry.path = path;
    this.#holders.set(this.#keyOf(path), entry);
    const root = this.#root;
    return {
      get file(): string {
        return join(root, entry.path as string);
      },
    };
  }

  /** Whether the file at the entry's path is its own, and not that of a URL that replaced it. */
  holds(entry: Entry): boolean {
    return entry.path !== undefined && this.#holders.get(this.#keyOf(entry.path)) === entry;
  }

  /**
   * The paths that the order of fetching could have given a saved entry, and what `more` makes of each. Left out are
   * those whose `PATH.part` is a file of the site, or may hold the start of a download that failed.
   */
  possiblePaths(entry: Entry, more: (path: string) => string[]): string[] {
    const wanted = this.#wanted.get(entry) ?? (entry.path as string);
    return [...new Set([entry.path as string, wanted, hashedPath(wanted, entry.url)])]
      .flatMap((path) => [path, ...more(path)])
      .filter(
        (path) => !this.#isTaken(`${path}.part`) && this.#holders.get(this.#keyOf(path))?.state !== 'failed',
      );
  }

  /** Once all is fetched, hands each contested path to the best claim. Identical rivals share its file. */
  settle(): void {
    for (const [key, rivals] of this.#rivals) {
      const holder = this.#holders.get(key);
      // A holder that failed may have a file from an earlier run there, and a folder always stays.
      if (holder ? holder.state !== 'done' : this.#folders.has(key) || this.#stat(rivals[0]?.wanted ?? ''))
        continue;
      const isSettled = (entry: Entry): number => Number(entry === holder && this.#settled.has(entry));
      const [best, ...losers] = [
        ...(holder ? [{ entry: holder, wanted: holder.path as string }] : []),
        ...rivals,
      ]
        .filter(({ entry }) => entry.state === 'done' && this.holds(entry))
        .sort((a, b) => isSettled(b.entry) - isSettled(a.entry) || byClaim(a.entry, b.entry));
      if (!best) continue;
      const winner = best.entry;
      if (winner !== holder) {
        if (holder) this.#move(holder, this.#alternative(holder.path as string, holder.url));
        this.#move(winner, best.wanted);
      }
      for (const { entry } of losers) if (this.#areTwins(winner, entry)) this.#merge(entry, winner);
    }
    this.#rivals.clear();
  }

  #addRival(entry: Entry, wanted: string): void {
    const rivals = this.#rivals.get(this.#keyOf(wanted)) ?? [];
    rivals.push({ entry, wanted });
    this.#rivals.set(this.#keyOf(wanted), rivals);
  }

  /** Whether a regular file is there, and no symlink on the way. */
  #isPlainFile(path: string): boolean {
    try {
      const real = relative(realpathSync.native(this.#root), realpathSync.native(this.absolute(path)));
      return (
        this.#keyOf(path) === this.#keyOf(real.replaceAll(sep, '/')) && this.#stat(path)?.isFile() === true
      );
    } catch {
      return false;
    }
  }

  #makeWayForFolder(path: string): void {
    const key = this.#keyOf(path);
    if (this.#checked.has(path)) return;
    const holder = this.#holders.get(key);
    if (holder) this.#move(holder, this.#alternative(holder.path as string, holder.url));
    const stats = this.#stat(path);
    if (stats?.isSymbolicLink()) {
      throw new DownloadError('FILE_IO', `cannot write in ${this.absolute(path)}: it is a symbolic link`);
    }
    if (stats && !stats.isDirectory()) {
      let aside = path;
      while (this.#stat(aside)) aside = this.#alternative(aside, path);
      this.#rename(path, aside);
    }
    this.#folders.add(key);
    this.#checked.add(path);
  }

  #alternative(path: string, url: string, nth?: NumberedName): string {
    const start = path.lastIndexOf('/') + 1;
    for (let number = 1; this.#rules.collisions !== 'hash'; number++) {
      const numbered = path.slice(0, start) + (nth?.(number) ?? fitName(path.slice(start), `.${number}`));
      if (!this.#isTaken(numbered) && !this.#stat(numbered)) return numbered;
    }
    const alternative = hashedPath(path, url);
    return this.#isTaken(alternative) ? this.#alternative(alternative, url) : alternative;
  }

  /** A file that is still under way lands on the new path by itself. */
  #move(entry: Entry, path: string): void {
    const old = entry.path as string;
    if (this.#stat(old)) this.#rename(old, path);
    this.#holders.delete(this.#keyOf(old));
    if (!this.#wanted.has(entry)) this.#wanted.set(entry, old);
    this.assign(entry, path);
    this.journal?.moved(entry, path);
  }

  #rename(from: string, to: string): void {
    renameFile(this.absolute(from), this.absolute(to), this.#rules.platform);
    this.#onMove(this.absolute(from), this.absolute(to));
  }

  /** As `/docs/` and `/docs/index.html` usually are. Equal pages of different folders differ in their links. */
  #areTwins(a: Entry, b: Entry): boolean {
    const printOf = ({ document }: Entry): string | undefined =>
      document && `${document.crc} ${new URL('.', document.info.url)}`;
    if (a.document || b.document) return printOf(a) === printOf(b);
    const [first, second] = [a, b].map(({ path }) => this.absolute(path as string)) as [string, string];
    const { size } = statSync(first);
    return (
      size === statSync(second).size &&
      size <= MAX_COMPARED_BYTES &&
      readFileSync(first).equals(readFileSync(second))
    );
  }

  #merge(twin: Entry, kept: Entry): void {
    const old = twin.path as string;
    unlinkSync(this.absolute(old));
    this.#holders.delete(this.#keyOf(old));
    this.#onMove(this.absolute(old), this.absolute(kept.path as string));
    this.journal?.moved(twin, kept.path as string, mtimeOf(statSync(this.absolute(kept.path as string))));
    twin.path = undefined;
    twin.state = 'redirected';
    twin.redirect = kept;
  }

  #isTaken(path: string): boolean {
    return this.#holders.has(this.#keyOf(path)) || this.#folders.has(this.#keyOf(path));
  }

  #keyOf(path: string): string {
    return this.#spellings.keyOf(path);
  }

  #stat(path: string): Stats | undefined {
    return lstatSync(this.absolute(path), { throwIfNoEntry: false });
  }
}

/** A symlink is replaced, not followed. A folder, device or FIFO must stay. */
function isReplaceable(stats: Stats | undefined): boolean {
  return !stats || stats.isFile() || stats.isSymbolicLink();
}

function unreserved(segment: string): string {
  return fitName(segment.replace(RESERVED, '%2E'), '');
}

function hashedPath(path: string, url: string): string {
  const start = path.lastIndexOf('/') + 1;
  const extension = /(?<=[^/])(\.tar)?\.[a-z\d]{1,10}$/i.exec(path)?.[0] ?? '';
  const hash = createHash('sha256').update(url).digest('hex').slice(0, 8);
  const stem = path.slice(start, path.length - extension.length);
  return path.slice(0, start) + fitName(stem, `-${hash}${extension}`);
}
