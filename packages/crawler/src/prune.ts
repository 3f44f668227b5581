import { existsSync, lstatSync, readdirSync, realpathSync, rmdirSync, unlinkSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import type { DownloadResult, Job } from '@nget/downloader';
import { toDownloadError } from '@nget/downloader/internal';
import type { Addon, Visited } from './addon.js';
import type { Core } from './core.js';
import { type Entry, requestUrl } from './frontier/url-table.js';
import { fileWithin } from './journal/mirror.js';
import { readJournal, type Stored } from './journal/read.js';
import { JOURNAL_NAME, mtimeOf } from './journal/records.js';
import { originalPath } from './names/originals.js';

const isGone = ({ status }: DownloadResult): boolean => status === 404 || status === 410;

/**
 * Removes the files of URLs that the site says are gone. A missing link proves nothing: a narrower crawl or a
 * login that has run out loses links too. So each file that the crawl did not reach is asked for once.
 */
export class Pruner implements Addon {
  readonly #core: Core;
  readonly #gone = new Set<Entry>();
  readonly #files = new Map<Entry, Stored>();
  #journal = '';
  #failed = false;
  #asked = false;

  constructor(core: Core) {
    this.#core = core;
  }

  async open(journal: string): Promise<void> {
    this.#journal = journal;
    const { urls, files } = await readJournal(journal);
    for (const [number, file] of files)
      this.#files.set(this.#core.table.entryFor(urls[number] as string), file);
  }

  noteFailure(): void {
    this.#failed = true;
  }

  onVisited({ entry, result }: Visited, isStart: boolean): void {
    if (isGone(result) && !isStart) this.#gone.add(entry);
    else if (result.error) this.#failed = true;
  }

  refill(): boolean {
    if (this.#asked || this.#failed || this.#core.frontier.full) return false;
    this.#asked = true;
    const { scope, frontier, names } = this.#core;
    for (const [entry, { path }] of this.#files) {
      const url = requestUrl(entry);
      if (entry.state !== 'known' || !existsSync(names.absolute(path))) continue;
      if (!scope.admits(url, !!this.#core.settings.requisites) || !scope.wantsUrl(entry.url, false)) continue;
      frontier.whenRuled(url.origin, ({ allows, delayMs: hostDelayMs }) => {
        if (allows(entry.url))
          frontier.addErrand((done) => ({ ...this.#question(entry, done), hostDelayMs }));
      });
    }
    return true;
  }

  #question(entry: Entry, done: () => void): Job {
    const url = requestUrl(entry);
    const settle = (result: DownloadResult): DownloadResult | undefined => {
      const failed = result.error !== undefined && !isGone(result);
      if (isGone(result)) this.#gone.add(entry);
      this.#failed ||= failed;
      done();
      return failed ? result : undefined;
    };
    const guide = { follow: (): boolean => false, place: () => ({}), settle };
    return { url, discovered: { namedUrl: this.#core.namedUrl(url.origin) }, guide };
  }

  /** To be called once links are converted, so that none leads to a file that goes. */
  async prune(): Promise<void> {
    const { frontier, table, names, settings, journal, emit } = this.#core;
    const unreached = table.entries.some(({ state }) => state === 'queued');
    if (this.#failed || frontier.full || unreached)
      return emit({ type: 'notice', message: 'nothing is pruned, since the crawl was not complete' });
    const dropped = [...this.#files].filter(([entry]) => this.#gone.has(entry));
    if (dropped.length === 0) return;
    const kept = await this.#pathsOfOtherCrawls();
    for (const entry of table.entries)
      if (!this.#gone.has(entry)) kept.add(entry.path ?? this.#files.get(entry)?.path);
    for (const [entry, file] of dropped) {
      const path = entry.path ?? file.path;
      if (kept.has(path) || !existsSync(names.absolute(path))) continue;
      const say = (message: string): void => emit({ type: 'notice', message });
      if (!this.#isUntouched(path, file, !file.document)) {
        say(`kept ${path}: the site dropped it, but it has been changed here`);
        continue;
      }
      try {
        if (!settings.dryRun) {
          const original = originalPath(entry, path, this.#core);
          if (!kept.has(original) && this.#isUntouched(original, file, true)) this.#remove(original);
          this.#remove(path);
          journal?.dropped(entry);
        }
        say(`${settings.dryRun ? 'would remove' : 'removed'} ${path}, which the site dropped`);
      } catch (error) {
        const { code, message } = toDownloadError(error);
        emit({ type: 'failure', code, message });
      }
    }
  }

  async #pathsOfOtherCrawls(): Promise<Set<string | undefined>> {
    const paths = new Set<string | undefined>();
    const folder = dirname(this.#journal);
    for (const name of readdirSync(folder)) {
      if (name === basename(this.#journal) || !JOURNAL_NAME.test(name)) continue;
      for (const { path } of (await readJournal(join(folder, name))).files.values()) paths.add(path);
    }
    return paths;
  }

  /** A regular file with no symlink on the way, as it was saved. Converting links changes only the size. */
  #isUntouched(path: string, { mtime, size }: Stored, asServed: boolean): boolean {
    const root = realpathSync.native(this.#core.names.absolute('.'));
    if (fileWithin(root, path) !== join(root, path)) return false;
    const stats = lstatSync(join(root, path));
    return mtimeOf(stats) === mtime && (!asServed || stats.size === size);
  }

  #remove(path: string): void {
    const { names } = this.#core;
    unlinkSync(names.absolute(path));
    for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder)) {
      if (readdirSync(names.absolute(folder)).length > 0) return;
      rmdirSync(names.absolute(folder));
    }
  }
}
