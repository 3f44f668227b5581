import type { Readable } from 'node:stream';
import type { CrawlEvent } from '@nget/crawler';
import type { DownloadErrorCode, DownloaderHooks, DownloaderSettings, Job } from '@nget/downloader';

export type Jobs = Iterable<Job> | AsyncIterable<Job>;

export interface Rejection {
  code: DownloadErrorCode | 'USAGE' | 'BAD_URL';
  message: string;
}

/**
 * `rejected` is a URL, a line of a list or a whole list that could not be used. The jobs go on.
 * `text` is the line's URL or the list's path, as given.
 */
export type JobEvent = CrawlEvent | { type: 'rejected'; error: Rejection; text?: string };

/** Where local input comes from. */
export interface InputContext {
  /** Relative paths start here. */
  cwd: string;
  /** What the path `-` reads. */
  stdin?: Readable;
  signal?: AbortSignal;
}

export interface JobRun {
  context: InputContext;
  /** A list or a document that is a URL is fetched with these settings and hooks. */
  settings?: DownloaderSettings;
  hooks?: Omit<DownloaderHooks, 'onEvent'>;
  report(event: JobEvent): void;
}
