import { HttpError } from '../errors.js';
import type { ClientSettings, ResponseHead } from '../types.js';
import { checkUrlLength } from '../urls/length.js';
import { isFtp } from '../urls/schemes.js';
import { readUrl } from '../urls/spelling.js';
import type { Layer, Verdict } from './travel.js';

const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** Where a response redirects to, if it does. */
export function redirectTarget({ status, headers, url }: ResponseHead, allowFtp = false): URL | undefined {
  const location = REDIRECTS.has(status) ? headers.get('location') : undefined;
  if (location === undefined) return undefined;
  const target = readUrl(decodeLocation(location), url);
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

/** Follows redirects that the request allows, and hands one to an FTP URL over to its `toFtp`. */
export function redirects({ maxRedirects = 10, followRedirects = true }: ClientSettings): Layer {
  if (!followRedirects) return {};
  return {
    review(hop, response): Verdict | Promise<Verdict> {
      if (response.status < 300) return undefined;
      const { follow, toFtp } = hop.request;
      const url = redirectTarget(response, toFtp !== undefined || isFtp(hop.url));
      if (!url || follow?.(response.url, url, response.status) === false) return undefined;
      if (hop.redirects >= maxRedirects)
        throw new HttpError('TOO_MANY_REDIRECTS', `more than ${maxRedirects} redirects`);
      const method = methodAfterRedirect(response.status, hop.method);
      if (toFtp && isFtp(url)) {
        response.discard();
        return toFtp(url, method).then((final) => ({ final }));
      }
      const body = method === hop.method && response.status !== 303 ? hop.body : undefined;
      return { next: { ...hop, url, method, body, redirects: hop.redirects + 1, challenges: 0 } };
    },
  };
}
