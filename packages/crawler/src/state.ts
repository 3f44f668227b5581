import type { Frontier, OnRefusal } from './frontier.js';
import type { Journal } from './journal/journal.js';
import type { Names } from './names.js';
import type { Scope } from './scope.js';
import type { CrawlEvent, CrawlHooks, CrawlSettings } from './types.js';
import type { UrlTable } from './url-table.js';

/** What the parts of one crawl share. */
export interface CrawlState {
  settings: CrawlSettings;
  hooks: CrawlHooks;
  table: UrlTable;
  scope: Scope;
  frontier: Frontier;
  names: Names;
  journal?: Journal;
  onRefusal: OnRefusal;
  emit(event: CrawlEvent): void;
}
