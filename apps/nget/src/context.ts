import type { Readable, Writable } from 'node:stream';
import type { CrawlEvent } from '@nget/crawler';
import type { DownloaderHooks, Job } from '@nget/downloader';
import type { Header } from '@nget/http-core';
import type { FailureCode } from './exit-status.js';

/**
 * `rejected` is a URL, a line of a list or a whole list that could not be used. The run goes on.
 * `text` is the line's URL or the list's path, as given.
 */
export type RunEvent =
  CrawlEvent | { type: 'rejected'; error: { code: FailureCode; message: string }; text?: string };

/** All that a run knows of the world around it. */
export interface RunContext {
  /** Relative paths start here. */
  cwd: string;
  env: Record<string, string | undefined>;
  stdin: Readable;
  stdout: Writable;
  stderr: Writable;
  signal?: AbortSignal;
  /** The caller takes broken links from the events, so `quiet` keeps them off stdout too. */
  takesFindings?: boolean;
  onEvent?: (event: RunEvent) => void;
  /** Told of each URL that the user named, in order. Outside a crawl that is the order of the ids. */
  onJob?: (job: Job, inCrawl: boolean) => void;
  /** Stands in for the file of --headers. */
  headers?: Header[];
  /** Stands in for standard input in `--post-file -`. */
  postFile?: AsyncIterable<Uint8Array | string>;
  /** Stands in for the file of --plugins. */
  changeFilename?: DownloaderHooks['changeFilename'];
}
