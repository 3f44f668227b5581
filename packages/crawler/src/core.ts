import type { Job } from '@nget/downloader';
import type { Frontier, OnRefusal } from './frontier/frontier.js';
import type { Entry, UrlTable } from './frontier/url-table.js';
import type { Journal } from './journal/journal.js';
import type { Names } from './names/names.js';
import type { Scope } from './scope/scope.js';
import type { CrawlEvent, CrawlHooks, CrawlSettings } from './types.js';

/** What every crawl has. Each part picks what it needs of it, and none of these knows of an addon. */
export interface Core {
  settings: CrawlSettings;
  hooks: CrawlHooks;
  table: UrlTable;
  scope: Scope;
  frontier: Frontier;
  names: Names;
  starts: Map<Entry, Job>;
  counts: { done: number; failed: number };
  journal?: Journal;
  /** The start URL whose secrets may go with a request to an origin, if it has that origin. */
  namedUrl(origin: string): URL;
  onRefusal: OnRefusal;
  emit(event: CrawlEvent): void;
}
