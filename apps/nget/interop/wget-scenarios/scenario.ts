import type { Handler } from '@nget/test-server';

/** What a run leaves behind. Ports read as `PORT` and `TLS`, and HOME as `~`. */
export interface Outcome {
  status: number | null;
  stdout: string;
  files: Record<string, string>;
  /** Each file's time of modification, or `now`. */
  times: Record<string, string>;
  requests: string[];
}

export interface Scenario {
  /**
   * A shell script. `$U` and `$S` are the site over HTTP and HTTPS, at `$PORT` and `$TLS`.
   * `$P` holds the TLS files. Any
   * host with a name is reached through a proxy, which is the same site.
   */
  run: string;
  /** Added to the common site. Keys are paths, or whole URLs for hosts with a name. */
  site?: Site;
  /** Files that are there before, older than the site's unless a date is given. */
  files?: Record<string, string | [content: string, modified: Date]>;
  env?: Record<string, string>;
  /** Request headers to compare besides the usual ones. */
  headers?: string[];
  /** The order of the requests is not compared. */
  anyOrder?: boolean;
  /** The server demands a client certificate. */
  clientCertificate?: boolean;
  /** Where nget departs from Wget on purpose. A file given as `null` is one that only Wget leaves. */
  differs?: {
    because: string;
    status?: number;
    stdout?: string;
    files?: Record<string, string | null>;
    requests?: string[];
    /** Requests that follow all of Wget's. */
    moreRequests?: string[];
  };
}

export type Scenarios = Record<string, Scenario | string>;
/** A list gives the replies to successive requests, and its last one repeats. */
export type Site = Record<string, Handler | string | (Handler | string)[]>;

export const OLD = new Date('2010-01-01T00:00:00Z');
export const PUBLISHED = new Date('2020-02-02T02:02:02Z');
export const NEW = new Date('2022-01-01T00:00:00Z');

export function reply(
  status: number,
  body: string | Buffer = '',
  headers: Record<string, string | string[]> = {},
): Handler {
  return (_request, response) =>
    response.writeHead(status, { 'content-length': Buffer.byteLength(body), ...headers }).end(body);
}

export function html(body: string): Handler {
  return reply(200, body, { 'content-type': 'text/html', 'last-modified': PUBLISHED.toUTCString() });
}

export function links(...urls: string[]): string {
  return urls.map((url) => `<a href="${url}">link</a>\n`).join('');
}

/** Sends these bytes and closes the connection. */
export function raw(text: string): Handler {
  return (request) => request.socket.end(text);
}

export function guarded(challenge: string | string[] = 'Basic realm="r"'): Handler {
  return (request, ...rest) =>
    (request.headers.authorization === `Basic ${btoa('ann:secret')}` ||
      request.headers.authorization?.startsWith('Digest')
      ? reply(200, 'private')
      : reply(401, 'who?', { 'www-authenticate': challenge }))(request, ...rest);
}
