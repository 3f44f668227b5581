export { crawl } from './crawl.js';
export type {
  CrawlEvent,
  CrawlHooks,
  CrawlSettings,
  Refusal,
  RobotsSettings,
  ScopeSettings,
} from './types.js';
