import type { DownloadErrorCode, DownloadEvent, DownloaderHooks, DownloaderSettings } from '@nget/downloader';

/** Which links are followed. Without any of these: those to the hosts of the start URLs. */
export interface ScopeSettings {
  /** On a start host, stay within the folders of the start URLs. */
  noParent?: boolean;
  /** Absolute folder paths on the start hosts, matched by whole segments. */
  includeFolders?: readonly string[];
  excludeFolders?: readonly string[];
  /** Host names, with or without a port. */
  includeHosts?: readonly string[];
  excludeHosts?: readonly string[];
  /** Tested on the whole URL. */
  accept?: readonly RegExp[];
  reject?: readonly RegExp[];
  /** Count the hosts of one registrable domain as one. */
  spanSubdomains?: boolean;
  /** Follow links to any host, unless `includeHosts` is given. */
  spanHosts?: boolean;
  /** Fetch what a page embeds from any host. Needs `requisites`. */
  spanRequisites?: boolean;
}

export interface CrawlSettings extends Omit<DownloaderSettings, 'concatenateTo'> {
  /** How many links away from a start URL a page may be; may be Infinity. Default 5. */
  maxDepth?: number;
  /** Exempt what a page embeds from `maxDepth` and `noParent`. */
  requisites?: boolean;
  scope?: ScopeSettings;
  /** Obey robots.txt and the robots meta tag. Default true. */
  robots?: boolean;
  /** What becomes of links: `local` leads them to the saved files, and the rest to their URLs. Default `keep`. */
  links?: 'local' | 'absolute' | 'keep';
  /** The URL that relative links in the start pages are resolved against. */
  base?: string;
}

export type CrawlEvent =
  | DownloadEvent
  /** The counts of URLs, whenever they change. `queued` includes those under way. */
  | { type: 'frontier'; done: number; queued: number; failed: number }
  /** A saved file took another name, since a folder or another URL has the better claim. Absolute paths. */
  | { type: 'moved'; from: string; to: string }
  /** A failure that belongs to no download, such as in converting a page. */
  | { type: 'failure'; code: DownloadErrorCode; message: string }
  /** The end: how many files had links converted, and how many URLs the robots rules kept out. */
  | { type: 'crawled'; converted: number; blocked: number };

export interface CrawlHooks extends Omit<DownloaderHooks, 'onEvent' | 'stdout'> {
  onEvent?: (event: CrawlEvent) => void;
}
