import type { DownloadErrorCode, DownloadEvent, DownloaderHooks, DownloaderSettings } from '@nget/downloader';
import type { ClientSettings, Tap } from '@nget/http-core';
import type { DocumentInfo, DocumentKind, RewriteOptions } from '@nget/link-rewriter';
import type { PageBuilder } from './rendering/types.js';
import type { DocumentScan } from './scan/scan-document.js';

/** Which links are followed. Without any of these: those to the hosts of the start URLs. */
export interface ScopeSettings {
  /** On a start host, stay within the folders of the start URLs. */
  noParent?: boolean;
  /** Absolute folder paths on the start hosts, matched by whole segments. One with wildcards must match a whole path. */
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
  /** Host name suffixes. These only narrow what the other rules allow. */
  onlyDomains?: readonly string[];
  excludeDomains?: readonly string[];
  /** File name suffixes or wildcard patterns. A page that they refuse is still read for links, but not saved. */
  acceptNames?: readonly string[];
  rejectNames?: readonly string[];
  /** Match folders and file names in any case. */
  ignoreCase?: boolean;
  httpsOnly?: boolean;
  /** Follow links to ftp and ftps URLs. A start URL of that kind implies it. */
  followFtp?: boolean;
  /** Follow only links written without a host or a leading slash. */
  relativeOnly?: boolean;
  /** Lower-case names of the elements whose links count, or do not. */
  followTags?: readonly string[];
  ignoreTags?: readonly string[];
  /** Count the ports of one host name as one host. */
  ignorePorts?: boolean;
  /** A URL must match each kind of whitelist, not just one, and the folder rules hold on every host. */
  strictLists?: boolean;
  /** Follow a redirect wherever it leads and save what is there under the first URL's name. */
  anyRedirect?: boolean;
  /** A login is in use that the settings do not show, as in the cookies of a jar. */
  loggedIn?: boolean;
  /** Follow links that seem to log out, although a login is in use. */
  followLogout?: boolean;
  /** Follow links whose URLs seem to grow without end. */
  enterTraps?: boolean;
}

export interface RobotsSettings {
  /** The name that robots.txt may address. Default `nget`. */
  agent?: string;
  /** Save each robots.txt like any other file. */
  save?: boolean;
  /** Take a robots.txt that cannot be reached for a missing one, and pass over Crawl-delay and X-Robots-Tag. */
  lenient?: boolean;
  /** A page's `nofollow` holds for what it embeds too. */
  nofollowRequisites?: boolean;
}

/** The rule that kept a link out. */
export type Refusal =
  | 'scheme'
  | 'not-https'
  | 'absolute'
  | 'domain'
  | 'parent'
  | 'folder'
  | 'regex'
  | 'name'
  | 'host'
  | 'robots'
  | 'logout'
  | 'trap';

/**
 * URLs that want one file each get their own, told apart by a hash. With `reuseNames` the later one replaces
 * the earlier instead, or is numbered under `onExisting: 'number'`.
 */
export interface CrawlSettings extends DownloaderSettings {
  /** How many links away from a start URL a page may be; may be Infinity. Default 5. */
  maxDepth?: number;
  /** Exempt what a page embeds from `maxDepth` and `noParent`. */
  requisites?: boolean;
  scope?: ScopeSettings;
  /** Obey robots.txt and the robots meta tag. Default true. */
  robots?: boolean | RobotsSettings;
  /**
   * What becomes of links. `local` leads them to the saved files, and the rest to their URLs. `names` changes
   * only the last segment of those to saved files. Default `keep`.
   */
  links?: 'local' | 'names' | 'absolute' | 'keep';
  /** Keep each converted file as it came, as `NAME.orig`. */
  keepOriginals?: boolean;
  /** A converted file gets the time of its conversion, in place of the server's. */
  redateConverted?: boolean;
  /** Send a page's whole URL as the Referer to other origins too, and in place of one in `http`. */
  fullReferer?: boolean;
  /** The kinds of file that are read for links. Default: all. */
  kinds?: readonly DocumentKind[];
  /** How documents are read, and how their links are written. */
  parsing?: Omit<DocumentInfo, 'kind' | 'url' | 'charset' | 'base'>;
  rewriting?: RewriteOptions;
  /** In a dry run, fetch every body and not only those with links. */
  fetchBodies?: boolean;
  /** Record the crawl in `.nget/` under the output folder, so that it can be resumed or brought up to date. */
  journal?: boolean;
  /** After a complete crawl, remove the journal's unchanged files whose URLs now get a 404 or 410. */
  prune?: boolean;
  /** Follow no more links to pages once this many are taken, the start URLs among them. */
  maxPages?: number;
  /** Also follow the URLs in the sitemaps of the start origins, and in the sitemaps and feeds that the crawl meets. */
  sitemaps?: boolean;
  /** Follow links to pages only within the elements that this CSS selector matches. */
  followSelector?: string;
  /**
   * Save nothing, ask once for each link that is not followed, and end with a `broken` event for each that fails.
   * Those links get no `finish` event.
   */
  checkLinks?: boolean;
  /** Emit `refused` events. */
  reportRefusals?: boolean;
  /** The URL that relative links in the start pages are resolved against. */
  base?: string;
}

export interface BrokenLink {
  /** With its fragment only if that is the fault. */
  url: string;
  /** The URL and status of the last response, if any came. */
  finalUrl?: string;
  status?: number;
  error: { code: DownloadErrorCode | 'NO_ANCHOR'; message: string };
  /** The pages, stylesheets and sitemaps that hold it. */
  pages: string[];
}

export type CrawlEvent =
  | DownloadEvent
  /** The counts of URLs, whenever they change. `queued` includes those under way. */
  | { type: 'frontier'; done: number; queued: number; failed: number }
  /** A saved file took another name, since a folder or another URL has the better claim. Absolute paths. */
  | { type: 'moved'; from: string; to: string }
  /** A link that is not followed; once for each URL. */
  | { type: 'refused'; url: string; parent: string; reason: Refusal }
  /** A failure that is no download's result, such as in converting a page. It also fails the download `partOf`. */
  | { type: 'failure'; code: DownloadErrorCode; message: string; url?: string; partOf?: number }
  /** Under `checkLinks`, once all is fetched or the signal has stopped the crawl. */
  | { type: 'broken'; link: BrokenLink }
  /** The end: how many files had links converted, and how many URLs the robots rules kept out. */
  | { type: 'crawled'; converted: number; blocked: number };

export interface CrawlHooks extends Omit<DownloaderHooks, 'onEvent' | 'stdout'> {
  onEvent?: (event: CrawlEvent) => void;
  /**
   * Makes further clients of the kind of `client`. A link check asks other sites through one that is `outside`,
   * which must send none of the user's secrets. A `tap` sees each exchange.
   */
  connect?: (
    http: ClientSettings,
    use: { outside?: boolean; tap?: Tap },
  ) => NonNullable<DownloaderHooks['client']>;
  /** Runs the scripts of each page. What they ask for and link to joins the crawl. Needs `requisites`. */
  builder?: PageBuilder;
  /** The links of a document that `client` has just fetched, if it has found them too. */
  scanOf?: (info: DocumentInfo) => DocumentScan | undefined;
}
