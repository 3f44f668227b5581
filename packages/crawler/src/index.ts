export { crawl } from './crawl.js';
export type {
  BuiltPage,
  Exploring,
  PageAnswer,
  PageBuilder,
  PageOrder,
  PageRequest,
} from './rendering/types.js';
export type { DocumentScan } from './scan/scan-document.js';
export type {
  BrokenLink,
  CrawlEvent,
  CrawlHooks,
  CrawlSettings,
  Refusal,
  RobotsSettings,
  ScopeSettings,
} from './types.js';
