import type { FtpWalker, FtpWalkSettings } from '@nget/crawler/internal';
import type { DownloaderSettings, Job } from '@nget/downloader';
import { abilitiesOf } from '@nget/downloader/internal';
import { Transport } from '@nget/http-core/internal';
import type { JobEvent, Jobs } from '../types.js';
import { isFtpPattern } from '../url.js';

/** Folders are entered only with a `maxDepth`. */
export interface FtpJobSettings extends FtpWalkSettings {
  /** Whether `*`, `?` and `[...]` in a name make a pattern. Default true. */
  glob?: boolean;
}

/** An HTTP proxy gives pages of its own in place of listings. */
export async function isListable(url: URL, { http = {} }: DownloaderSettings): Promise<boolean> {
  if (!abilitiesOf(url).listings) return false;
  // An unusable proxy is for the request to report.
  return new Transport(http).proxyKind(url).then(
    (kind) => kind !== 'http',
    () => false,
  );
}

/** Turns FTP patterns and folders into the jobs that they stand for. These must be run as they come. */
export class FtpJobs {
  readonly #settings: FtpJobSettings;
  readonly #report: (event: JobEvent) => void;
  #walker: FtpWalker | undefined;

  constructor(settings: FtpJobSettings, report: (event: JobEvent) => void) {
    this.#settings = { ...settings, maxDepth: settings.maxDepth ?? 0 };
    this.#report = report;
  }

  /** Must get the downloader's events, and passes them on. */
  readonly onEvent = (event: JobEvent): void => {
    if (event.type !== 'finish' || !this.#walker) this.#report(event);
    else this.#report({ ...event, result: this.#walker.settle(event.result) });
  };

  /** Undefined for a job that needs no listing. */
  readonly expand = (job: Job): Jobs | undefined => {
    // A Metalink's mirror is one file, and so is a job with a name of its own.
    if (!abilitiesOf(job.url).listings || job.discovered) return undefined;
    const { glob = true, maxDepth, preservePermissions, keepListings } = this.#settings;
    const isPattern = glob && (job.output ?? job.path) === undefined && isFtpPattern(job.url);
    return isPattern || maxDepth || preservePermissions || keepListings
      ? this.#walk(job, isPattern)
      : undefined;
  };

  async *expandAll(jobs: Jobs): AsyncGenerator<Job> {
    for await (const job of jobs) yield* this.expand(job) ?? [job];
  }

  async *#walk(job: Job, isPattern: boolean): AsyncGenerator<Job> {
    if (!(await isListable(job.url, this.#settings))) return yield job;
    const { FtpWalker } = await import('@nget/crawler/internal');
    this.#walker ??= new FtpWalker(this.#settings, this.#report);
    yield* this.#walker.jobsOf(job, isPattern);
  }
}
