import type { Readable, Writable } from 'node:stream';
import type { CrawlEvent } from '@nget/crawler';
import type { DownloadResult as JobResult } from '@nget/downloader';
import type { FailureCode } from '../exit-status.js';
import type { Options } from '../options/table.js';

export interface DownloadResult extends Omit<JobResult, 'error'> {
  /** Present when the outcome is `failed`. */
  error?: { code: FailureCode | 'NO_ANCHOR'; message: string };
  /** Under `checkLinks`, present on a broken link: the pages that hold it. */
  pages?: string[];
}

/** `rejected` is a URL, a line of a list or a whole list that could not be used. */
export type DownloadEvent = CrawlEvent | { type: 'rejected'; result: DownloadResult };

/** One item may stand for a list, and a number may be text with a unit, such as `'500k'`. */
type Loose<T> = T extends readonly (infer Item)[]
  ? Item | readonly Item[]
  : T extends number
    ? T | string
    : T;

type TableOptions = { [Key in keyof Options]?: Loose<Options[Key]> };

/** Options that take more than a command line could give. */
interface RicherOptions {
  /** The URLs to download. One without a scheme gets `http://`. */
  url?: string | URL | readonly (string | URL)[];
  /** Header names and values, or the path of a JSON file of them. `-` is standard input. */
  headers?: string | Headers | Readonly<Record<string, string | number | readonly string[] | undefined>>;
  /** The body as it is: a path, bytes or a stream. `-` is standard input. */
  postFile?: string | Uint8Array | AsyncIterable<Uint8Array | string>;
  /** Hooks, or the path of a module that exports them. */
  plugins?: string | { change_filename(name: string): string | undefined };
  /** Follow only URLs that match, or those that another option accepts. Case is ignored. */
  acceptRegex?: Loose<(string | RegExp)[]>;
  /** Follow no URL that matches. Case is ignored. */
  rejectRegex?: Loose<(string | RegExp)[]>;
  /** URLs that match are HTML whatever their Content-Type. */
  forceHtml?: Loose<(string | RegExp)[]>;
  /** The cookie file to start from. `true` keeps cookies in memory, as is the default. */
  loadCookies?: string | boolean;
}

export interface CallOptions {
  /** Stops the call. What is unfinished fails with the code `ABORTED`. */
  signal?: AbortSignal;
  /** Told of responses, progress, retries and results. If it throws, the call stops and rejects. */
  onEvent?: (event: DownloadEvent) => void;
  /** Relative paths start here. Default `process.cwd()`. */
  cwd?: string;
  /** Where proxy variables and the home folder are looked up. Default `process.env`. */
  env?: Record<string, string | undefined>;
  /** What the input `-` stands for. Default `process.stdin`. */
  stdin?: Readable;
  /** What the output `-` stands for. It is not ended. Default `process.stdout`. */
  stdout?: Writable;
  /** Where messages go under `quiet: false`. Default `process.stderr`. */
  stderr?: Writable;
}

/** Every option of the command, in camel case or by any of its flags. */
export interface DownloadOptions extends Omit<TableOptions, keyof RicherOptions>, RicherOptions, CallOptions {
  [flag: `-${string}`]: unknown;
}
