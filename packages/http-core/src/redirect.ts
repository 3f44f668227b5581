import { HttpError } from './errors.js';
import { isFtp } from './schemes.js';
import type { ResponseHead } from './types.js';
import { checkUrlLength } from './url-length.js';

const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** Where a response redirects to, if it does. */
export function redirectTarget({ status, headers, url }: ResponseHead, allowFtp = false): URL | undefined {
  const location = REDIRECTS.has(status) ? headers.get('location') : undefined;
  if (location === undefined) return undefined;
  const target = URL.parse(decodeLocation(location), url.href);
  if (!target) throw new HttpError('BAD_REDIRECT', 'the server redirects to an invalid URL');
  if (target.protocol !== 'http:' && target.protocol !== 'https:' && !(allowFtp && isFtp(target))) {
    throw new HttpError(
      'BAD_REDIRECT',
      `the server redirects to a ${target.protocol} URL, which is not followed`,
    );
  }
  checkUrlLength(target, 'BAD_REDIRECT', 'the URL that the server redirects to');
  return target;
}

/** Servers send raw UTF-8, or raw bytes of a legacy code page that must go back unchanged. */
function decodeLocation(latin1: string): string {
  const utf8 = Buffer.from(latin1, 'latin1').toString();
  if (!utf8.includes('\ufffd')) return utf8;
  return latin1.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

export function methodAfterRedirect(status: number, method: string): string {
  if (status === 303) return method === 'HEAD' ? method : 'GET';
  return method === 'POST' && (status === 301 || status === 302) ? 'GET' : method;
}
