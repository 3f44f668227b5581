import { exactUrl, spelled, spellLike } from './spelling.js';

export function withoutFragment(url: URL | string): string {
  return String(url).replace(/#.*/s, '');
}

/**
 * As a browser does it: never a fragment or a login, nothing from https to http, and only the origin to another
 * origin, unless `full`.
 */
export function refererFor(url: URL, from: string, full = false): string | undefined {
  const bare = withoutFragment(from);
  const page = bare.includes('@') ? spelled(withoutCredentials(exactUrl(bare))) : bare;
  if (page.startsWith(`${url.origin}/`)) return page;
  if (page.startsWith('https:') && url.protocol !== 'https:') return undefined;
  return full ? page : `${new URL(page).origin}/`;
}

export function withoutCredentials(url: URL): URL {
  if (!url.username && !url.password) return url;
  const bare = new URL(url);
  bare.username = '';
  bare.password = '';
  return spellLike(bare, url);
}
