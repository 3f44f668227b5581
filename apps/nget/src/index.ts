export { download } from './library/download.js';
export type { DownloadEvent, DownloadOptions, DownloadResult } from './library/types.js';
