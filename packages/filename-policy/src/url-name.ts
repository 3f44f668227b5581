import { percentDecode } from './percent.js';
import { forWindows, safeName } from './safe-name.js';
import type { NameRules } from './types.js';

/** The last segment of the URL's path, or the default page, followed by the query. */
export function nameFromUrl(url: URL, rules: NameRules = {}): string {
  const { pathname, search } = url;
  const segment = percentDecode(pathname.slice(pathname.lastIndexOf('/') + 1), rules.charset);
  const base = segment || rules.defaultPage || 'index.html';
  if (!search || rules.dropQuery) return safeName(base, rules);
  return safeName(
    base + (forWindows(rules) ? '@' : '?') + percentDecode(search.slice(1), rules.charset),
    rules,
  );
}
