import type { Readable, Writable } from 'node:stream';
import type { DownloadEvent } from '@nget/downloader';
import type { TlsSettings } from '@nget/http-core';

/**
 * Named after curl's long options, with values in its syntax and times in seconds. In the text of a URL, header or
 * body, U+DC80 to U+DCFF stand for the bytes 0x80 to 0xFF.
 */
export interface CurlOptions {
  url?: string[];
  globoff?: boolean;
  /** One for each URL, in order. `remote` is `-O`, and has no text. */
  output?: { kind: 'file' | 'remote'; text: string }[];
  remoteNameAll?: boolean;
  remoteHeaderName?: boolean;
  remoteTime?: boolean;
  outputDir?: string;
  createDirs?: boolean;
  continueAt?: string;
  removeOnError?: boolean;
  include?: boolean;
  dumpHeader?: string;
  writeOut?: string;
  fail?: boolean;
  failWithBody?: boolean;
  failEarly?: boolean;
  location?: boolean;
  maxRedirs?: number;
  request?: string;
  head?: boolean;
  get?: boolean;
  header?: string[];
  userAgent?: string;
  referer?: string;
  range?: string;
  compressed?: boolean;
  data?: { kind: 'ascii' | 'binary' | 'raw' | 'urlencode' | 'json'; text: string }[];
  form?: { kind: 'parsed' | 'literal'; text: string }[];
  uploadFile?: string[];
  /** `name:password`. */
  user?: string;
  anyauth?: boolean;
  oauth2Bearer?: string;
  netrc?: boolean;
  netrcFile?: string;
  cookie?: string[];
  cookieJar?: string;
  retry?: number;
  retryDelay?: number;
  retryMaxTime?: number;
  retryConnrefused?: boolean;
  retryAllErrors?: boolean;
  maxTime?: number;
  connectTimeout?: number;
  /** Bytes a second. */
  limitRate?: number;
  resolve?: string[];
  family?: 4 | 6;
  http2?: boolean;
  proxy?: string;
  proxyUser?: string;
  noproxy?: string;
  proto?: string;
  protoRedir?: string;
  insecure?: boolean;
  cacert?: string;
  cert?: string;
  key?: string;
  tls?: TlsSettings['minVersion'];
}

export type CurlEvent =
  | DownloadEvent
  /** One transfer has failed for good. */
  | { type: 'failure'; status: number; message: string };

/** The world around a run. */
export interface CurlHooks {
  /** Relative paths start here. */
  cwd: string;
  /** For the variables that name proxies, certificates and the home folder. */
  env: Readonly<Record<string, string | undefined>>;
  stdin?: Readable;
  stdout: Writable & { isTTY?: boolean };
  /** Takes what follows `%{stderr}` in `writeOut`. */
  stderr?: Writable;
  signal?: AbortSignal;
  onEvent?: (event: CurlEvent) => void;
}
