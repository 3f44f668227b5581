export { crawl } from './crawl.js';
export { FtpWalker, type FtpWalkSettings } from './ftp/walker.js';
export type {
  CrawlEvent,
  CrawlHooks,
  CrawlSettings,
  Refusal,
  RobotsSettings,
  ScopeSettings,
} from './types.js';
