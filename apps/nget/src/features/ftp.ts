import type { FtpWalker } from '@nget/crawler/internal';
import type { DownloaderSettings, Job } from '@nget/downloader';
import { isFtp, Transport } from '@nget/http-core/internal';
import type { RunEvent } from '../context.js';
import { usageError } from '../input-error.js';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';
import { crawlSettings } from '../settings/crawl.js';
import { isGlob } from '../settings/ftp.js';
import type { Plug, Run } from './feature.js';

export function open(run: Run): Plug {
  return {
    fetch(jobs, next): Promise<void> {
      const ftp = new FtpJobs(run.options, run.settings, run.report);
      run.hooks.onEvent = ftp.onEvent;
      return next(ftp.expand(jobs));
    },
  };
}

/** Turns the FTP URLs of a run that need listings into the jobs that they stand for. */
export class FtpJobs {
  readonly #options: Options;
  readonly #settings: DownloaderSettings;
  readonly #report: (event: RunEvent) => void;
  #walker: FtpWalker | undefined;

  constructor(options: Options, settings: DownloaderSettings, report: (event: RunEvent) => void) {
    this.#options = options;
    this.#settings = settings;
    this.#report = report;
  }

  /** Takes the events of the run, and passes them on. */
  readonly onEvent = (event: RunEvent): void => {
    if (event.type !== 'finish' || !this.#walker) this.#report(event);
    else this.#report({ ...event, result: this.#walker.settle(event.result) });
  };

  /** Parts the start URLs of a crawl into those that are read for links and those that are listed. */
  async split(
    jobs: Iterable<Job> | AsyncIterable<Job>,
    onPage: (job: Job) => void,
  ): Promise<{ pages: Job[]; trees: Job[] }> {
    const pages: Job[] = [];
    const trees: Job[] = [];
    for await (const job of jobs) {
      const listable = await this.#isListable(job.url);
      (listable ? trees : pages).push(job);
      if (!listable) onPage(job);
    }
    if (pages.length > 0 && trees.length > 0 && this.#settings.concatenateTo !== undefined) {
      throw usageError('a crawl into one file with -O takes either HTTP or FTP URLs');
    }
    if (trees.length > 0 && this.#options.checkLinks) {
      throw usageError('--check-links starts from web pages, not from FTP URLs');
    }
    const { sitemaps, followSelector } = this.#options;
    if (trees.length > 0 && pages.length === 0 && (sitemaps || followSelector !== undefined)) {
      throw usageError(
        `${sitemaps ? '--sitemaps' : '--follow-selector'} is for web pages, not for FTP trees`,
      );
    }
    return { pages, trees };
  }

  async *expand(jobs: Iterable<Job> | AsyncIterable<Job>): AsyncGenerator<Job> {
    const { recursive, preservePermissions, noRemoveListing } = this.#options;
    for await (const job of jobs) {
      // A job with a name of its own is one file.
      const glob = isFtp(job.url) && job.output === undefined && isGlob(job.url, this.#options);
      // A Metalink's mirror is one file too, and the user did not name it.
      const needsListing = !job.discovered && (glob || recursive || preservePermissions || noRemoveListing);
      if (needsListing && (await this.#isListable(job.url))) {
        this.#walker ??= await this.#openWalker();
        yield* this.#walker.jobsOf(job, glob);
      } else {
        yield job;
      }
    }
  }

  /** An HTTP proxy gives pages of its own in place of listings. */
  async #isListable(url: URL): Promise<boolean> {
    if (!isFtp(url)) return false;
    // An unusable proxy is for the request to report.
    return new Transport(this.#settings.http ?? {}).proxyKind(url).then(
      (kind) => kind !== 'http',
      () => false,
    );
  }

  async #openWalker(): Promise<FtpWalker> {
    const { FtpWalker } = await import('@nget/crawler/internal');
    const { noRemoveListing, preservePermissions, retrSymlinks } = this.#options;
    const own = {
      keepListings: noRemoveListing,
      preservePermissions,
      makeLinks: !retrSymlinks,
      allowNoMatch: dialectOf(this.#options).allowsNoMatch,
    };
    return new FtpWalker({ ...crawlSettings(this.#options, this.#settings), ...own }, this.#report);
  }
}
