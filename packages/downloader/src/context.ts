import type { CookieJar, HstsStore } from '@nget/http-core';
import type { Callbacks } from '@nget/http-core/internal';
import type { Outputs } from './outputs.js';
import type { RateLimit } from './rate-limit.js';
import type { Client, DownloadEvent, DownloaderSettings } from './types.js';

/** What the jobs of a run share. */
export interface RunContext {
  settings: DownloaderSettings;
  client: Client;
  cookies: CookieJar | undefined;
  hsts: HstsStore | undefined;
  outputs: Outputs;
  signal: AbortSignal;
  rateLimit: RateLimit | undefined;
  /** The bytes that finished jobs fetched. */
  received: number;
  /** How many connections one job may use. */
  connectionsPerJob: number;
  /** Functions that report the progress of the jobs under way. */
  tickers: Callbacks;
  emit(event: DownloadEvent): void;
}
