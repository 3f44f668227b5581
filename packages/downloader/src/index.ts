export { Downloader } from './downloader.js';
export { DownloadError, type DownloadErrorCode } from './errors.js';
export type {
  Checksum,
  DownloadEvent,
  DownloaderHooks,
  DownloaderSettings,
  DownloadResult,
  Job,
  NamingSettings,
  RetrySettings,
} from './types.js';
