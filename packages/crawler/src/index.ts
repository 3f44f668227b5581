export { crawl } from './crawl.js';
export type { CrawlEvent, CrawlHooks, CrawlSettings, ScopeSettings } from './types.js';
