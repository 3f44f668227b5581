export { crawl } from './crawl.js';
export { documentInfo } from './document-info.js';
export { FtpWalker, type FtpWalkSettings } from './ftp/walker.js';
export { checkSelector } from './load-chooser.js';
export { type DocumentScan, scanDocument } from './scan-document.js';
export type {
  BrokenLink,
  CrawlEvent,
  CrawlHooks,
  CrawlSettings,
  Refusal,
  RobotsSettings,
  ScopeSettings,
} from './types.js';
