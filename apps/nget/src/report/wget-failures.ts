import { unescape as unescapeUrl } from 'node:querystring';
import type { DownloadResult } from '@nget/downloader';
import type { ResponseHead } from '@nget/http-core';
import { isFtp } from '@nget/http-core/internal';
import { printable } from './printable.js';
import { now } from './wget-numbers.js';

export const AWAITING = 'HTTP request sent, awaiting response... ';
const PORTS: Record<string, number> = { 'http:': 80, 'https:': 443, 'ftp:': 21, 'ftps:': 21 };

export const addressOf = (url: URL): string => `${url.hostname}:${url.port || PORTS[url.protocol]}`;
export const connected = (url: URL): string => `Connecting to ${addressOf(url)}... connected.\n`;

/** How far the latest request of a job has come. */
export interface Attempt {
  url: URL;
  head?: ResponseHead;
  /** Set once the body flows: the time and offset at which it began, and the whole size. */
  body?: { since: number; offset: number; total: number | undefined };
}

interface Circumstances {
  size: number;
  speed: string;
  maxRedirect: number | undefined;
  quoted(text: string): string;
}

/** Wget's words for a failure: what only the full log has, and what `-nv` has too. Undefined if it has none. */
export function wordsFor(
  { code, message }: NonNullable<DownloadResult['error']>,
  { url, head, body }: Attempt,
  { size, speed, maxRedirect, quoted }: Circumstances,
): [lead: string, text: string] | undefined {
  const closed = message.endsWith('closed the connection early');
  const cause = code === 'TIMEOUT' ? 'Connection timed out' : 'Connection reset by peer';
  const connecting = `Connecting to ${addressOf(url)}... `;
  if (code === 'DNS_FAILED') return ['', `wget: unable to resolve host address ${quoted(url.hostname)}`];
  if (code === 'CONNECTION_REFUSED') return [connecting, 'failed: Connection refused.'];
  if (code === 'TIMEOUT' && message.startsWith('connecting')) return [connecting, `failed: ${cause}.`];
  if (code === 'TOO_MANY_REDIRECTS') return ['', `${maxRedirect} redirections exceeded.`];
  if (isFtp(url)) {
    if (code === 'AUTH_FAILED') return ['', 'Login incorrect.'];
    if (message.includes('no port for passive mode')) return ['', 'Cannot initiate PASV transfer.'];
    if (head?.status !== 404) return undefined;
    const name = unescapeUrl(url.pathname.replace(/\/$/, '').replace(/.*\//, ''));
    return ['', `No such ${url.pathname.endsWith('/') ? 'directory' : 'file'} ${quoted(printable(name))}.\n`];
  }
  if (code === 'AUTH_FAILED' && head?.status === 401)
    return ['\n', 'Username/Password Authentication Failed.'];
  if (code !== 'TIMEOUT' && code !== 'CONNECTION_LOST') return undefined;
  const place = `${size}${body?.total === undefined ? '' : `/${body.total}`}`;
  const cut = closed ? `Connection closed at byte ${size}.` : `Read error at byte ${place} (${cause}).`;
  if (body) return [`${now()} (${speed}) - ${cut} `, ''];
  return [connected(url) + AWAITING, closed ? 'No data received.' : `Read error (${cause}) in headers.`];
}
