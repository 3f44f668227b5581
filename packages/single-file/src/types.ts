import type { PageBuilder } from '@nget/crawler';
import type { DownloadErrorCode, DownloadEvent, DownloaderHooks, DownloaderSettings } from '@nget/downloader';

/** Without the settings that take a saved file for a copy of the server's. `concurrency` is that of a page's resources. */
export interface SingleFileSettings
  extends Omit<DownloaderSettings, 'timestamping' | 'startAt' | 'saveHeaders' | 'chunkSize' | 'probe'> {
  /** The links of each page resolve against this, in place of its URL and of any `<base>`. */
  base?: string;
}

export type SingleFileEvent =
  /** The requests, responses and retries of a resource have the `id` of its page. */
  | DownloadEvent
  /** A resource is missing from a page. The page is saved without it, and its result is `failed`. */
  | { type: 'failure'; code: DownloadErrorCode; message: string; partOf?: number };

export interface SingleFileHooks extends Omit<DownloaderHooks, 'onEvent'> {
  onEvent?: (event: SingleFileEvent) => void;
  /** Runs the scripts of each page, which is then saved as they left it, and without them. */
  builder?: PageBuilder;
}
