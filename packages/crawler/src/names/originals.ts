import { pathFor } from '@nget/downloader/internal';
import type { Entry } from '../frontier/url-table.js';
import type { CrawlState } from '../state.js';

/** The path that an entry's URL alone gives it. */
export function plainPath({ url }: Entry, { settings, hooks }: CrawlState): string {
  return pathFor(new URL(url), undefined, settings.naming, hooks.changeFilename).join('/');
}

/** Where a file is kept as it came. An added `.html` is left out, so that the URL alone leads there. */
export function originalPath(entry: Entry, path: string, state: CrawlState): string {
  const plain = plainPath(entry, state);
  return `${path === `${plain}.html` ? plain : path}.orig`;
}
