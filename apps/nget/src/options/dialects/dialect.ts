import type { CrawlSettings } from '@nget/crawler';
import type { DownloaderSettings, DownloadResult, RetrySettings } from '@nget/downloader';
import type { MetalinkSettings } from '@nget/jobs';
import type { FailureCode } from '../../exit-status.js';
import type { OptionTable } from '../spec.js';
import type { Options } from '../table.js';

/** All in which one way of using nget differs from another. No package knows of it. */
export interface Dialect {
  table(): OptionTable;
  /** How a conflict, or the lack of a URL, ends the run. */
  refusalCode: 'USAGE' | 'OTHER';
  userAgent: string;
  /** For anonymous FTP. */
  anonymousPassword?: string;
  /** Whether an FTP pattern that matches nothing is a success. */
  allowsNoMatch?: boolean;
  version: string;
  /** The configuration files that are read without being named. */
  configFiles(env: Record<string, string | undefined>): (string | undefined)[];
  /** Whether the later of a flag and an `--execute` wins. */
  executesInOrder?: boolean;
  /** Whether cookies have Wget's order and expiry. */
  classicCookies?: boolean;
  /** The HSTS file in the home folder. */
  hstsName?: string;
  /** A pin that cannot be read fails each handshake, instead of the command line. */
  badPinMatchesNothing?: boolean;
  cookieFiles: 'written back' | 'only read';
  proxyVariables: RegExp;
  log: 'nget' | 'wget';
  /** What `-O` is relative to, and whether it joins the URLs of lists. */
  output: 'within prefix' | 'redirection';
  /** What becomes of a file that is there, outside a tree of folders. */
  existing: 'replace' | 'number';
  /** Whether `--warc-file` overwrites an earlier archive, or refuses to. */
  replacesArchives?: boolean;
  extensions: 'documents' | 'all';
  /** What `-E` takes a response without a Content-Type for. */
  defaultType?: string;
  /** The failure that a result counts as in the exit status, if that is not its error. */
  failureOf?(result: DownloadResult, options: Options): FailureCode | undefined;
  /** Whether `--post-data` has tokens. */
  tokens: boolean;
  /** Whether a repeated `--header` sends both values. */
  repeatsHeaders: boolean;
  savesRemoteLists: boolean;
  /** Whether a URL in a legacy charset is also asked for in its own bytes, escapes included. */
  keepsUrlBytes?: boolean;
  /** How the files of a Metalink are named, and which are kept. */
  metalink: MetalinkSettings;
  /** Whether `--spider` asks with HEAD. */
  probes: boolean;
  /** Whether `-D` adds hosts to a crawl or only narrows it. */
  domains: 'add' | 'narrow';
  regexIgnoresCase: boolean;
  /** What becomes of links under `-r` without `-k`, and under `-p` alone. */
  links: { recursive: CrawlSettings['links']; requisites: CrawlSettings['links'] };
  downloader: Pick<
    DownloaderSettings,
    'inPlace' | 'reuseNames' | 'inOrder' | 'headerLineEnd' | 'skipNoContent'
  >;
  retry: RetrySettings & { statuses: readonly number[] };
  crawl: Pick<
    CrawlSettings,
    'robots' | 'kinds' | 'parsing' | 'rewriting' | 'scope' | 'journal' | 'redateConverted' | 'fullReferer'
  >;
}
