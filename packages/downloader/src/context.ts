import type { CookieJar, HstsStore, Withheld } from '@nget/http-core';
import type { Callbacks } from '@nget/http-core/internal';
import type { Outputs } from './names/outputs.js';
import type { ByScheme } from './sources/by-scheme.js';
import type { RateLimit } from './transfer/rate-limit.js';
import type { DownloadEvent, DownloaderSettings } from './types.js';

/** What the jobs of a run share. */
export interface RunContext {
  settings: DownloaderSettings;
  source: ByScheme;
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
  onWithheld(withheld: Withheld): void;
  emit(event: DownloadEvent): void;
}
