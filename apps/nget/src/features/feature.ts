import type { CrawlHooks } from '@nget/crawler';
import type { DownloaderHooks, DownloaderSettings } from '@nget/downloader';
import type { Jobs } from '@nget/jobs';
import type { RunContext, RunEvent } from '../context.js';
import type { Options } from '../options/table.js';

export type { Jobs };

/** What the user asked for. */
export interface Order {
  /** With the defaults filled in. */
  readonly options: Options;
  /** Only what the user said. */
  readonly given: Options;
  readonly context: RunContext;
  report(event: RunEvent): void;
}

/** A feature may change `settings` and `hooks` as it opens. They are read when the jobs run. */
export interface Run extends Order {
  settings: DownloaderSettings;
  readonly hooks: Omit<DownloaderHooks, 'onEvent'> & CrawlHooks;
}

/** An open feature. */
export interface Plug {
  /** Adds to, or changes, the jobs of the features before it. */
  jobs?(earlier: Jobs): Jobs;
  /** Fetches jobs in its own way, and passes those that it leaves to the features after it. */
  fetch?(jobs: Jobs, next: (jobs: Jobs) => Promise<void>): Promise<void>;
  onEvent?(event: RunEvent): void;
  /** `ran` is false if a later feature could not open, and nothing was asked of any server. */
  close?(ran: boolean): void | Promise<void>;
}

/** What a module in this folder exports. */
export interface Feature {
  /** Throws an InputError if the options cannot be used. No feature is open yet. */
  check?(order: Order): void | Promise<void>;
  open(run: Run): Plug | undefined | Promise<Plug | undefined>;
}

export interface Listing {
  isAsked(options: Options): unknown;
  load(): Promise<Feature>;
}
