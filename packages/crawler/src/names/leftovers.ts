import { removePart } from '@nget/downloader/internal';
import type { Entry } from '../frontier/url-table.js';
import type { CrawlState } from '../state.js';
import { originalPath } from './originals.js';

/** Removes the unfinished copies that a killed run left of a file that is now whole, under any name that it had. */
export function removeLeftovers(entry: Entry, state: CrawlState): void {
  const { names, settings } = state;
  const paths = names.possiblePaths(entry);
  const originals = settings.keepOriginals ? paths.map((path) => originalPath(entry, path, state)) : [];
  for (const path of [...paths, ...originals]) if (!names.needsPart(path)) removePart(names.absolute(path));
}
