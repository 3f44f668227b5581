import type { AuthSettings, HttpResponse } from '@nget/http-core';

/** Plain data. Time limits, TLS, proxies and the network come from the settings for HTTP. */
export interface FtpSettings {
  /** Default: anonymous. */
  auth?: AuthSettings;
  /** The password of an anonymous login. Default `anonymous@`. */
  anonymousPassword?: string;
  /** Let the server open the data connections. */
  active?: boolean;
  /** For ftps URLs: speak TLS from the first byte, by default on port 990. */
  implicitTls?: boolean;
  /** Resume the TLS session of the control connection on data connections. Default true. */
  resumeTls?: boolean;
  /** For ftps URLs: encrypt only the control connection. */
  clearData?: boolean;
  /** For ftps URLs: go on without TLS if the server has none. */
  fallBackToPlain?: boolean;
}

export interface ListingEntry {
  /** One path segment, never `.` or `..`. Bytes that are not UTF-8 are lost here, but not in `url`. */
  name: string;
  /** Without credentials. That of a folder ends with a slash. */
  url: URL;
  kind: 'file' | 'folder' | 'link';
  size: number;
  /** The time of the last change, as the server wrote it. */
  modified: string;
  /** The nine permission bits. */
  mode?: number;
  /** Where a link leads. It is the server's word, and may be any path. */
  target?: string;
}

export interface Listing {
  /** As the server sent it. */
  raw: Buffer;
  entries: ListingEntry[];
  /** Set if `entries` may lack some: a sentence that counts the lines that could not be read. */
  problem?: string;
}

/** The body of a folder is an HTML index, and `listing` holds what that was made from. */
export type FtpResponse = HttpResponse & { listing?: Listing };
