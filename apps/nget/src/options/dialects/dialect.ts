import type { CrawlSettings } from '@nget/crawler';
import type { DownloaderSettings, DownloadResult, RetrySettings } from '@nget/downloader';
import type { FailureCode } from '../../exit-status.js';
import type { OptionTable } from '../spec.js';
import type { Options } from '../table.js';
import { PAGE_CONFLICTS } from './page-conflicts.js';
import { SINGLE_FILE_CONFLICTS } from './single-file-conflicts.js';
import { WARC_CONFLICTS } from './warc-conflicts.js';

/** Options that cannot go together: the run is refused, or goes on with a notice and without some of them. */
export interface Conflict {
  when(options: Options): unknown;
  message: string;
  drop?: readonly (keyof Options)[];
  /** Values that take the place of what another option would imply. */
  set?: Options;
}

/** All in which one way of using nget differs from another. No package knows of it. */
export interface Dialect {
  table(): OptionTable;
  conflicts: readonly Conflict[];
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
  /** The HSTS file in the home folder. */
  hstsName?: string;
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
  /** Without --trust-server-names: whether the files of a Metalink are always `DOCUMENT.#N`. */
  metalinkNames: 'natural' | 'numbered';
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

export const COMMON_CONFLICTS: readonly Conflict[] = [
  ...SINGLE_FILE_CONFLICTS,
  {
    when: (o) =>
      o.metalinkOverHttp &&
      (o.postData ?? o.postFile ?? o.bodyData ?? o.bodyFile ?? o.method?.replace(/^GET$/i, '')),
    message: '--metalink-over-http does nothing with a request body or a method other than GET',
    drop: ['metalinkOverHttp'],
  },
  {
    when: (o) =>
      o.inputMetalink?.length &&
      !o.url?.length &&
      !o.inputFile?.length &&
      (o.postData ?? o.postFile ?? o.method?.replace(/^GET$/i, '')),
    message: '--input-metalink fetches by GET, and takes no request body or other method',
  },
  {
    when: (o) => o.inputMetalink?.length && (o.startPos || o.saveHeaders),
    message: '--input-metalink verifies whole files, and does not go with --start-pos or --save-headers',
  },
  { when: (o) => o.inet4Only && o.inet6Only, message: 'give either -4 or -6' },
  {
    when: (o) => o.askPassword && o.password !== undefined,
    message: 'give either --password or --ask-password',
  },
  {
    when: (o) => o.timestamping && o.noClobber,
    message: '-N replaces old files and -nc keeps them: give one',
  },
  { when: (o) => o.bodyData !== undefined && o.bodyFile, message: 'give either --body-data or --body-file' },
  {
    when: (o) => (o.bodyData ?? o.bodyFile) !== undefined && !o.method,
    message: '--body-data and --body-file need --method',
  },
  ...PAGE_CONFLICTS,
  ...WARC_CONFLICTS,
  {
    when: (o) => o.startPos !== undefined && o.continue,
    message: '--start-pos wins over --continue',
    drop: ['continue'],
  },
];
