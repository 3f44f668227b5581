import type { Writable } from 'node:stream';
import type { FolderRules } from '@nget/filename-policy';
import type { FtpSettings } from '@nget/ftp-core';
import type {
  ClientSettings,
  CookieJar,
  Header,
  HstsStore,
  HttpRequest,
  HttpResponse,
  RequestBody,
  ResponseHead,
  Source,
} from '@nget/http-core';
import type { DownloadErrorCode } from './errors.js';

export interface Checksum {
  algorithm: 'sha256' | 'sha512' | 'sha1' | 'md5';
  hex: string;
}

export interface Pieces {
  algorithm: Checksum['algorithm'];
  length: number;
  hexes: readonly string[];
}

/** One URL to fetch. */
export interface Job {
  url: URL;
  /** Where to write, absolute or relative to `directory`. `-` is stdout. Default: a name from `naming`. */
  output?: string;
  /**
   * A name that the user did not type, as safe segments below `directory`. `output` and `concatenateTo`
   * come first. The job fails if one of its folders is a symlink.
   */
  path?: readonly string[];
  /** Stands in for `directory`, and is absolute or relative to that. It is made when needed. */
  folder?: string;
  /** They replace the run's headers of the same names, and go only to the origins of `url` and `mirrors`. */
  headers?: readonly Header[];
  /** Runs while no other job does, and takes all the connections for its chunks. */
  alone?: boolean;
  /** A file that does not match never takes its final name. */
  checksum?: Checksum;
  /** A failure leaves no part. Under `resume`, a file that is there is only ever completed, never replaced. */
  allOrNothing?: boolean;
  /** Further URLs of the same file, best first. Each takes over when the one before fails, and chunks come from all. */
  mirrors?: readonly URL[];
  /** Asked for if the server refuses `url`, such as the same name in a legacy charset. `url` still names the file. */
  fallbackUrl?: URL;
  /** A URL whose file has another size has failed. */
  size?: number;
  /** Checksums of the consecutive pieces of a file, so that only a bad piece is fetched again. */
  pieces?: Pieces;
  /**
   * Marks a URL that the user did not name, but that `namedUrl` led to. It is fetched by a plain GET,
   * unless `sent` says otherwise, and with secrets only if it has the same origin.
   */
  discovered?: { namedUrl: URL; referer?: string };
  /** For a `discovered` job, what the script that asks for it would send. */
  sent?: { method: string; headers: readonly Header[]; body?: RequestBody };
  /** Fails this job alone, as `ABORTED`. */
  signal?: AbortSignal;
  /** The least pause between requests to its host, whatever the concurrency. */
  hostDelayMs?: number;
  /** Runs even when the `quota` is used up. */
  ignoresQuota?: boolean;
  /** Decides in place of `output` and `naming`. */
  guide?: JobGuide;
}

/** Lets a crawler steer a job as its responses arrive. */
export interface JobGuide {
  /** The copy that an earlier run left, for `onExisting` and `timestamping` to judge before a name is known. */
  existing?(): Copy | undefined;
  /** Under `probe`, judges the reply to HEAD. Without this method the job is not probed. */
  wantsBody?(head: ResponseHead): boolean;
  /** A redirect that is not followed ends the job as `skipped`. */
  follow(from: URL, to: URL, status?: number): boolean;
  /** Where the body of the final response goes. Without a placement, the job ends as `skipped`. */
  place(head: ResponseHead): Placement | undefined;
  /** Takes the result, and returns the one to report, if any. `isNew`: no file had the name before. */
  settle(result: DownloadResult, isNew?: boolean): DownloadResult | undefined;
}

/** A file on disk, and what is known of the version that it holds. */
export interface Copy {
  file: string;
  size: number;
  modified: Date | undefined;
  etag?: string;
  /** It is known to be whole, so it is not resumed. */
  whole?: boolean;
  /** It was fetched by the run that this one resumes, and is kept without asking. */
  current?: boolean;
}

/** With no field, the body is not read and the job ends as `checked`. */
export interface Placement {
  /** An absolute path. It is read again when the file is whole, so it may change until then. */
  readonly file?: string;
  /** A file that is there may have been edited since its download, so it is never resumed. */
  edited?: boolean;
  /** Without a file: takes the body, or its first `maxBytes` if it is longer. */
  memory?: { maxBytes: number; take(body: Buffer): void };
  /** Without a file: the body goes to `concatenateTo` as well, or is at least fetched. */
  passOn?: boolean;
}

/** How a file is named when its job gives no output. */
export interface NamingSettings extends FolderRules {
  /** Mirror the host and path of the URL as folders. */
  folders?: boolean;
  /** Put the extension of the Content-Type last: on HTML, on CSS as well, or on scripts, images and fonts too. */
  adjustExtension?: 'pages' | 'documents' | 'all';
  /** The Content-Type that `adjustExtension` takes a response without one to have. */
  defaultType?: string;
  /** URLs that count as HTML whatever their Content-Type. */
  forceHtml?: readonly RegExp[];
  /** Prefer the name in the Content-Disposition header. */
  contentDisposition?: boolean;
  /** Use the URL after redirects. */
  trustServerNames?: boolean;
}

export interface RetrySettings {
  /** Attempts in a row without progress before a URL fails; may be Infinity. Default 5. */
  tries?: number;
  /** The longest pause between attempts. Default 10,000. */
  maxDelayMs?: number;
  /** Whether a POST or PATCH that may have reached the server is sent again. Default false. */
  resendUnsafe?: boolean;
  /** The statuses that are tried again. Default 408, 429, 502, 503 and 504. */
  statuses?: readonly number[];
  /** Further failures that are tried again, besides drops and timeouts. */
  codes?: readonly DownloadErrorCode[];
  /** Count every attempt, progress or not, and pause a second longer after each. */
  linear?: boolean;
}

export interface DownloaderSettings {
  http?: ClientSettings;
  ftp?: FtpSettings;
  /** The system whose rules for files apply, as `process.platform` names it. Default: this one. `naming` has its own. */
  platform?: string;
  /** Default GET. */
  method?: string;
  /** Sent to the URL of each job. */
  body?: RequestBody;
  /** The folder for output, made when needed. Default: the current one. */
  directory?: string;
  naming?: NamingSettings;
  /** One output, as in `Job`, that takes the bodies of all jobs without their own, in order. */
  concatenateTo?: string;
  /** What to do about a file that is already there. Default `replace`. */
  onExisting?: 'replace' | 'number' | 'skip' | 'resume';
  /** Leave a file alone that is as new and as large as the server's: by If-Modified-Since, or by HEAD. */
  timestamping?: 'conditional' | 'head';
  /** Keep this many earlier versions of a replaced file, as `NAME.1` and up. */
  backups?: number;
  /**
   * Write straight to the final name, where a failure leaves what came. A given output is emptied
   * before the first request, unless it is resumed. `unlink` breaks the hard links of a replaced file.
   */
  inPlace?: { unlink?: boolean };
  /** Flush each file and its name to the disk. By default only one that replaces another is flushed. */
  fsync?: boolean;
  /** Let a job use the name of one that is over, by the rule of `onExisting`. */
  reuseNames?: boolean;
  /** Let no job pass one that waits to be tried again. */
  inOrder?: boolean;
  /** Leave out this many bytes from the start of each file. */
  startAt?: number;
  /** Start no further job once more bytes than this have come. */
  quota?: number;
  /** Only ask whether each URL exists: by HEAD, or by GET where that is refused. */
  probe?: boolean;
  /** Save the body of an error response, although the job fails. */
  saveErrors?: boolean;
  /** Keep a file whose checksum is wrong, as `NAME.badhash`. */
  keepMismatches?: boolean;
  /** Emit `request` events. */
  traceRequests?: boolean;
  /** Make the requests, but write nothing. */
  dryRun?: boolean;
  /** Put the response head before the body. */
  saveHeaders?: boolean;
  /** What ends each line of the saved headers. Default LF. */
  headerLineEnd?: '\n' | '\r\n';
  /** Make no file for a 204, which ends the job as `skipped`. */
  skipNoContent?: boolean;
  /** Take the body of any final response as the file, whatever its status. */
  acceptAnyStatus?: boolean;
  /** Give a file the server's modification time. Default true. */
  serverTimestamps?: boolean;
  /** Connections at once: over the jobs of a run, or over the ranges of its only job. Default 1. */
  concurrency?: number;
  /** The most connections to one host at once. */
  maxPerHost?: number;
  /** Bytes in each range. Default: an equal share each, rebalanced as connections fall idle. */
  chunkSize?: number;
  /** The pause between requests to one host; at concurrency 1, between any two. */
  waitMs?: number;
  /** Scale each pause by 0.5 to 1.5. */
  randomWait?: boolean;
  /** Bytes a second, over all connections together. */
  rateLimit?: number;
  retry?: RetrySettings;
}

/** A response may come with its whole body in a file that is ours to take. */
export type Response = HttpResponse & { stagedFile?: string };

export interface Client extends Source {
  /** FTP URLs go to it too, and never to a client of our own. */
  readonly exclusive?: boolean;
  request(request: HttpRequest): Promise<Response>;
}

export interface DownloaderHooks {
  /** Stops the run. Partial files stay, ready to resume. */
  signal?: AbortSignal;
  onEvent?: (event: DownloadEvent) => void;
  /** What the output `-` stands for. It must be done with a chunk when it calls back. */
  stdout?: Writable;
  /** Makes the HTTP requests in place of a client of our own, without chunks. It is closed with the downloader. */
  client?: Client;
  cookies?: CookieJar;
  hsts?: HstsStore;
  /** May return another base name for a file that nget named. */
  changeFilename?: (name: string) => string | undefined;
}

export interface DownloadResult {
  /** The URL asked for, without credentials. */
  url: string;
  /** The URL after redirects, once a response came. */
  finalUrl?: string;
  /**
   * `saved`: the output is whole. `skipped`: a file was there and was left alone. `unchanged`: the file
   * there was already whole. `checked`: a dry run succeeded.
   */
  outcome: 'saved' | 'skipped' | 'unchanged' | 'checked' | 'failed';
  /** An absolute path, or `-` for stdout. */
  file?: string;
  /** The status of the last response. */
  status?: number;
  /** The size of the body in the output, resumed bytes included. */
  size: number;
  /** The bytes of it that this run fetched. */
  received: number;
  durationMs: number;
  /** Whether a failure left a part that a later run can resume. */
  resumable?: boolean;
  error?: { code: DownloadErrorCode; message: string };
}

/** `id` numbers the jobs of a run from 0, in the order given. */
export type DownloadEvent =
  /** With `traceRequests`. `headers` holds names and values in turn, secrets included. */
  | { type: 'request'; id: number; method: string; url: string; headers: readonly string[] }
  /** A response arrived: a redirect or a final one, but not one for a further range. */
  | { type: 'response'; id: number; head: ResponseHead }
  /** The body starts to flow; again after each retry. `offset` bytes are already there. */
  | { type: 'start'; id: number; url: string; file: string | undefined; offset: number; total?: number }
  /** About ten times a second for each active job. `size` includes `offset`. */
  | { type: 'progress'; id: number; size: number; total?: number }
  | {
      type: 'retry';
      id: number;
      url: string;
      reason: string;
      attempt: number;
      delayMs: number;
      /** The code of the failure, and the byte of the body at which it came. */
      code?: DownloadErrorCode;
      size?: number;
    }
  /** Something that the user should know, and that is not a failure. */
  | { type: 'notice'; message: string }
  | { type: 'finish'; id: number; result: DownloadResult };
