import { pathFor } from '@nget/downloader/internal';
import type { Core } from '../core.js';
import type { Entry } from '../frontier/url-table.js';

type Needs = Pick<Core, 'settings' | 'hooks'>;

/** The path that an entry's URL alone gives it. */
export function plainPath({ url }: Entry, { settings, hooks }: Needs): string {
  return pathFor(new URL(url), undefined, settings.naming, hooks.changeFilename).join('/');
}

/** Where a file is kept as it came. An added `.html` is left out, so that the URL alone leads there. */
export function originalPath(entry: Entry, path: string, core: Needs): string {
  const plain = plainPath(entry, core);
  return `${path === `${plain}.html` ? plain : path}.orig`;
}
