import type { ResponseHead } from '@nget/http-core';
import { withoutFragment } from '@nget/http-core/internal';

/** A fetched file. */
export interface Resource {
  /** After redirects, without credentials or a fragment. */
  url: string;
  /** The media type in lower case, safe to write anywhere. */
  type: string;
  charset: string | undefined;
  bytes: Buffer;
  /** Those that tell a browser who may read it. */
  headers?: [string, string][];
}

const UNTYPED = 'application/octet-stream';
/** Browsers sniff images, fonts and media, but not these. */
const TYPES_BY_PATH: [RegExp, string][] = [
  [/\.svg$/i, 'image/svg+xml'],
  [/\.json$/i, 'application/json'],
  [/\.vtt$/i, 'text/vtt'],
];
const PAGE_PATH = /(\/|\.([sx]?html?|php\d?|aspx?|jsp|cgi|cfm))$/i;

export function typeOf({ url, headers }: ResponseHead): string {
  const sent = /^\s*([\w.+-]{1,100}\/[\w.+-]{1,100})/.exec(headers.get('content-type') ?? '')?.[1];
  if (!sent && PAGE_PATH.test(url.pathname)) return 'text/html';
  if (sent && !/\/octet-stream$/i.test(sent)) return sent.toLowerCase();
  return TYPES_BY_PATH.find(([path]) => path.test(url.pathname))?.[1] ?? UNTYPED;
}

export function resourceOf(head: ResponseHead, bytes: Buffer): Resource {
  const charset = /;\s*charset\s*=\s*["']?([\w.:-]{1,40})/i.exec(head.headers.get('content-type') ?? '')?.[1];
  const headers = [...head.headers].filter(([name]) => name.startsWith('access-control-'));
  return { url: withoutFragment(head.url.href), type: typeOf(head), charset, bytes, headers };
}

export function isHtml(type: string): boolean {
  return type === 'text/html' || type === 'application/xhtml+xml';
}

export function isMarkup(type: string): boolean {
  return isHtml(type) || type === 'image/svg+xml';
}

/** Base64 holds no character that could end an attribute, an element, a string or a `url()`. */
export function dataUrl({ type, charset, bytes }: Omit<Resource, 'url'>): string {
  return `data:${type}${charset ? `;charset=${charset}` : ''};base64,${bytes.toString('base64')}`;
}

export function textUrl(type: string, text: string): string {
  return dataUrl({ type, charset: 'utf-8', bytes: Buffer.from(text) });
}
