export function withoutFragment(url: URL | string): string {
  return String(url).replace(/#.*/s, '');
}

/** As a browser does it: nothing from https to http, and only the origin to another origin, unless `full`. */
export function refererFor(url: URL, page: string, full = false): string | undefined {
  if (page.startsWith(`${url.origin}/`)) return page;
  if (page.startsWith('https:') && url.protocol !== 'https:') return undefined;
  return full ? page : `${new URL(page).origin}/`;
}

export function withoutCredentials(url: URL): URL {
  if (!url.username && !url.password) return url;
  const bare = new URL(url);
  bare.username = '';
  bare.password = '';
  return bare;
}
