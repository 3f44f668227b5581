import { basename } from 'node:path';
import { readUrl } from '@nget/http-core/internal';
import { percent } from './bytes.js';
import { CurlError, EXIT } from './errors.js';

const SCHEMES = ['http', 'https', 'ftp', 'ftps'];

/** Throws unless every list, such as `=https` or `-all,+http`, allows the URL's scheme. */
export function checkScheme({ protocol }: URL, ...lists: (string | undefined)[]): void {
  const scheme = protocol.slice(0, -1);
  const allows = (list = ''): boolean =>
    list
      .toLowerCase()
      .split(',')
      .reduce((allowed, word) => {
        const isMeant = ['all', scheme].includes(word.replace(/^[=+-]/, ''));
        if (word.startsWith('=')) return isMeant;
        return isMeant ? !word.startsWith('-') : allowed;
      }, true);
  if (!SCHEMES.includes(scheme) || !lists.every(allows))
    throw new CurlError(EXIT.protocol, `Protocol "${scheme}" not supported or disabled`);
}

/** The URL of a transfer, with the data of `-G`, or the name of an upload if it has none of its own. */
export function urlOf(typed: string, query = '', upload = '-'): URL {
  let text = typed.replace(/#.*/s, '').replace(/[\udc80-\udcff]/gu, percent);
  if (!/^[a-z][a-z\d+.-]*:\//i.test(text)) text = `${/^ftp\./i.test(text) ? 'ftp' : 'http'}://${text}`;
  if (upload !== '-') {
    const name = encodeURIComponent(basename(upload));
    text = text.replace(
      /^(\w+:\/\/[^/?]*)((?:\/[^?]*)?\/)?(?=\?|$)/,
      (_, origin, path = '/') => origin + path + name,
    );
  }
  if (query) text += (text.includes('?') ? (text.endsWith('?') ? '' : '&') : '?') + query;
  const url = /[\x00-\x20\x7f]/.test(text) || typed.startsWith('/') ? undefined : readUrl(text);
  // The URL is not shown, since it may hold a password.
  if (!url) throw new CurlError(EXIT.url, 'URL using bad/illegal format or missing URL');
  return url;
}
