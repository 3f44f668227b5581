import type { Readable, Writable } from 'node:stream';
import type { DownloaderHooks, Job } from '@nget/downloader';
import type { Header } from '@nget/http-core';
import type { JobEvent } from '@nget/jobs';

export type RunEvent = JobEvent;

/** All that a run knows of the world around it. */
export interface RunContext {
  /** Relative paths start here. */
  cwd: string;
  env: Record<string, string | undefined>;
  /** Default `process.platform`. */
  platform?: NodeJS.Platform;
  stdin: Readable;
  stdout: Writable;
  stderr: Writable;
  signal?: AbortSignal;
  /** Gives SIGHUP and SIGUSR1 to this listener alone. Neither then ends the run. */
  onHangUp?: (listener: (signal: string) => void) => void;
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
