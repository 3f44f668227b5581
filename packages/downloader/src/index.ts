export { Downloader } from './downloader.js';
export { DownloadError, type DownloadErrorCode } from './errors.js';
export type {
  Checksum,
  Client,
  Copy,
  DownloadEvent,
  DownloaderHooks,
  DownloaderSettings,
  DownloadResult,
  Job,
  JobGuide,
  NamingSettings,
  Pieces,
  Placement,
  RetrySettings,
} from './types.js';
