import { createHash } from 'node:crypto';
import { closeSync, existsSync, lstatSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DownloadError } from '@nget/downloader';
import { renameFile } from '@nget/downloader/internal';
import { exactUrl, spelled, withoutCredentials, withoutFragment } from '@nget/http-core/internal';
import type { Entry, UrlTable } from '../frontier/url-table.js';
import type { CrawlSettings } from '../types.js';
import { readJournal, type Stored } from './read.js';
import { FORMAT, FORMAT_VERSION, type JournalRecord, type Redirect, type SavedFile } from './records.js';

function hashOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 12);
}

/** The record of one crawl, from run to run. Each line is written as soon as it is true. */
export class Journal {
  /** What earlier runs left. */
  readonly stored = new Map<Entry, Stored>();
  /** Whether the last run stopped before its end. */
  interrupted = false;
  readonly #path: string;
  readonly #table: UrlTable;
  readonly #reading: string;
  readonly #starts: string[];
  /** Those to write when the file is started. */
  #redirects = new Map<string, Redirect>();
  readonly #onFailure: (error: unknown) => void;
  #fd: number | undefined;
  #broken = false;
  #urlsWritten = 0;

  /** The crawl is known by its start URLs, which are all that the table holds so far. */
  constructor(root: string, table: UrlTable, settings: CrawlSettings, onFailure: (error: unknown) => void) {
    const { scope = {}, robots, kinds, parsing, base, naming } = settings;
    const { followTags, ignoreTags, relativeOnly } = scope;
    const rules = [followTags, ignoreTags, relativeOnly, robots !== false, kinds, parsing, base];
    const selectors = settings.followSelector === undefined ? [] : [settings.followSelector];
    this.#reading = hashOf([...rules, naming?.forceHtml?.map(String), ...selectors]);
    // Other naming rules make another tree, whose files have nothing to do with this one's.
    this.#starts = table.entries.map(({ url }) => url);
    const starts = this.#starts.toSorted();
    this.#path = join(root, '.nget', `journal-${hashOf([starts, treeOf(settings)])}.jsonl`);
    this.#table = table;
    this.#onFailure = onFailure;
  }

  get path(): string {
    return this.#path;
  }

  /** Loads what is there. With `resume`, the last crawl goes on, unless it ended and an `update` is wanted. */
  async open(resume: boolean, update: boolean): Promise<void> {
    const { urls, files, redirects, ended } = await readJournal(this.#path, this.#reading);
    this.#redirects = redirects;
    this.interrupted = !ended && existsSync(this.#path);
    const resumes = resume && !(ended && update);
    const entryOf = (number: number): Entry => this.#table.entryFor(urls[number] as string);
    for (const [number, file] of files) {
      const { links } = file;
      if (links) links.edges = links.edges.map((edge) => entryOf(edge >>> 2).id * 4 + (edge & 3));
      file.current &&= resumes;
      this.stored.set(entryOf(number), file);
    }
    if (files.size > 0) this.#guard(() => this.#start());
  }

  /** To be called before a file is written, so that a later run knows of this one even if it saves nothing. */
  begin(): void {
    if (this.#fd === undefined) this.#guard(() => this.#start());
  }

  saved({ id }: Entry, file: SavedFile): void {
    this.#append({ saved: id, ...file });
  }

  links({ id }: Entry, crc: number, edges: Uint32Array, own?: number): void {
    this.#append({ links: id, crc, edges: Array.from(edges), own });
  }

  converted({ id }: Entry, undos: string[]): void {
    this.#append({ converted: id, undos });
  }

  redirected(from: URL, to: URL, status: number): void {
    const redirect = withoutFragment(withoutCredentials(from));
    // A fragment with parameters is how logins hand over their tokens.
    const target = withoutSecrets(to.hash.includes('=') ? withoutFragment(to) : to.href);
    // A crawl that gets no file leaves no journal.
    if (this.#fd === undefined) this.#redirects.set(redirect, { to: target, status });
    else this.#append({ redirect, to: target, status });
  }

  /** With `sharedMtime`, the file there is another entry's. */
  moved({ id }: Entry, path: string, sharedMtime?: number): void {
    this.#append({ moved: id, path, sharedMtime });
  }

  dropped({ id }: Entry): void {
    this.#append({ dropped: id });
  }

  confirmed({ id }: Entry): void {
    this.#append({ confirmed: id });
  }

  mark(mark: 'settled' | 'end'): void {
    if (this.#fd !== undefined) this.#append({ mark });
  }

  close(): void {
    if (this.#fd !== undefined) closeSync(this.#fd);
    this.#fd = undefined;
    this.#broken = true;
  }

  /** Replaces the journal with what still holds of it, so that it does not grow from run to run. */
  #start(): void {
    const draft = `${this.#path}~`;
    mkdirSync(dirname(draft), { recursive: true });
    if (lstatSync(dirname(draft)).isSymbolicLink()) {
      throw new DownloadError('FILE_IO', `cannot write in ${dirname(draft)}: it is a symbolic link`);
    }
    rmSync(draft, { force: true });
    this.#fd = openSync(draft, 'wx');
    writeFileSync(
      this.#fd,
      `${JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, reading: this.#reading, starts: this.#starts })}\n`,
    );
    for (const wanted of [true, false]) {
      for (const [entry, { links, undos, current: _current, settled, ...file }] of this.stored) {
        if (settled !== wanted) continue;
        this.saved(entry, file);
        if (links) this.links(entry, links.crc, links.edges, links.own);
        if (undos) this.converted(entry, undos);
      }
      this.#append({ mark: wanted ? 'settled' : 'begin' });
    }
    for (const [entry, { current }] of this.stored) if (current) this.confirmed(entry);
    for (const [redirect, answer] of this.#redirects) this.#append({ redirect, ...answer });
    this.#redirects.clear();
    if (!this.#broken) renameFile(draft, this.#path);
  }

  #append(record: JournalRecord): void {
    this.#guard(() => {
      if (this.#fd === undefined) this.#start();
      const { entries } = this.#table;
      const urls = entries
        .slice(this.#urlsWritten)
        .map(({ url, spelling }) => withoutSecrets(spelling ?? url));
      this.#urlsWritten = entries.length;
      const records = urls.length > 0 ? [{ urls }, record] : [record];
      writeFileSync(this.#fd as number, records.map((each) => `${JSON.stringify(each)}\n`).join(''));
    });
  }

  /** The crawl goes on without a journal that cannot be written. */
  #guard(step: () => void): void {
    try {
      if (!this.#broken) step();
    } catch (error) {
      this.#broken = true;
      this.#onFailure(error);
    }
  }
}

function withoutSecrets(url: string): string {
  return url.includes('@') ? spelled(withoutCredentials(exactUrl(url))) : url;
}

function treeOf({ naming = {} }: CrawlSettings): unknown[] {
  const { folders, hostFolder = true, protocolFolder, cutFolders, dropQuery, restrict = [] } = naming;
  const switches = [
    folders,
    hostFolder,
    protocolFolder,
    dropQuery,
    naming.contentDisposition,
    naming.trustServerNames,
  ];
  return [
    switches.map(Boolean),
    cutFolders ?? 0,
    naming.defaultPage ?? 'index.html',
    restrict,
    naming.adjustExtension,
  ];
}
