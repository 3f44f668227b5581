import { lstatSync, type Stats } from 'node:fs';
import type { Copy } from '@nget/downloader';
import type { DocumentInfo } from '@nget/link-rewriter';
import type { Entry } from '../frontier/url-table.js';
import type { Stored } from '../journal/read.js';
import { storedInfo } from '../scan/document-info.js';
import type { CrawlState } from '../state.js';
import { plainPath } from './originals.js';

/** The file that an earlier run left for an entry. */
export interface FoundCopy {
  copy: Copy;
  path: string;
  info: DocumentInfo | undefined;
  /** What the journal says of it. */
  stored?: Stored;
}

/** A file where a folder should be counts as nothing there. */
function fileStats(path: string, { names }: CrawlState): Stats | undefined {
  try {
    const stats = lstatSync(names.absolute(path), { throwIfNoEntry: false });
    return stats?.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

export function mtimeOf(stats: Stats): number {
  return Math.round(stats.mtimeMs / 1000);
}

function journalCopy(entry: Entry, stored: Stored, state: CrawlState): FoundCopy | undefined {
  const { size, etag, lastModified, document, current } = stored;
  const path = stored.shared ? stored.path : entry.path;
  const stats = path ? fileStats(path, state) : undefined;
  if (!path || !stats || Math.abs(mtimeOf(stats) - stored.mtime) > 1 || (!document && stats.size !== size))
    return undefined;
  const modified = Date.parse(lastModified ?? '') ? new Date(lastModified as string) : undefined;
  const copy = { file: state.names.absolute(path), size, modified, etag, whole: true, current };
  return { copy, path, info: document, stored };
}

/** Only where names are reused does a URL alone tell its file. */
function namedCopy(entry: Entry, state: CrawlState): FoundCopy | undefined {
  const plain = plainPath(entry, state);
  const original = state.settings.keepOriginals ? fileStats(`${plain}.orig`, state) : undefined;
  const path = [plain, ...(original ? [`${plain}.html`] : [])].find((each) => fileStats(each, state));
  const stats = original ?? fileStats(plain, state);
  if (!path || !stats) return undefined;
  const copy = { file: state.names.absolute(path), size: stats.size, modified: stats.mtime };
  return { copy, path, info: storedInfo(path, entry.url) };
}

export function findCopy(entry: Entry, state: CrawlState): FoundCopy | undefined {
  const { settings, journal } = state;
  if (settings.concatenateTo !== undefined) return undefined;
  const stored = journal?.stored.get(entry);
  const wanted = settings.timestamping || settings.onExisting === 'skip' || stored?.current;
  if (!wanted) return undefined;
  if (stored) return journalCopy(entry, stored, state);
  return settings.reuseNames ? namedCopy(entry, state) : undefined;
}
