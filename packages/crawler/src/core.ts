import type { Job } from '@nget/downloader';
import type { DocumentInfo, Scan } from '@nget/link-rewriter';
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
  /** Keeps the crawl from ending, until the result is called. */
  hold(): () => void;
  /** Says that the frontier was given more, other than by a job. */
  wake(): void;
  /** The edges for further markup of a page, by the rules for its own. `isWhole` if it stands for the page. */
  edgesOf(entry: Entry, bytes: Buffer, info: DocumentInfo, scan: Scan, isWhole: boolean): Promise<number[]>;
  onRefusal: OnRefusal;
  emit(event: CrawlEvent): void;
}
