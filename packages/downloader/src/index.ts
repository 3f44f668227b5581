export { Downloader } from './downloader.js';
export { DownloadError, type DownloadErrorCode, toDownloadError } from './errors.js';
export { pathFor } from './naming.js';
export { createRateLimit, throttled } from './rate-limit.js';
export { removePart } from './sinks/remove-part.js';
export { replaceFile } from './sinks/replace-file.js';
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
