import { lstatSync, type Stats } from 'node:fs';
import type { Copy } from '@nget/downloader';
import { parseHttpDate } from '@nget/http-core/internal';
import type { DocumentInfo } from '@nget/link-rewriter';
import type { Core } from '../core.js';
import type { Entry } from '../frontier/url-table.js';
import type { Stored } from '../journal/read.js';
import { mtimeOf } from '../journal/records.js';
import { storedInfo } from '../scan/document-info.js';
import { plainPath } from './originals.js';

type Needs = Pick<Core, 'settings' | 'hooks' | 'names' | 'journal'>;

/** The file that an earlier run left for an entry. */
export interface FoundCopy {
  copy: Copy;
  path: string;
  info: DocumentInfo | undefined;
  /** What the journal says of it. */
  stored?: Stored;
}

/** A file where a folder should be counts as nothing there. */
function fileStats(path: string, { names }: Needs): Stats | undefined {
  try {
    const stats = lstatSync(names.absolute(path), { throwIfNoEntry: false });
    return stats?.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

function journalCopy(entry: Entry, stored: Stored, core: Needs): FoundCopy | undefined {
  const { size, etag, lastModified, document, current } = stored;
  const path = stored.shared ? stored.path : entry.path;
  const stats = path ? fileStats(path, core) : undefined;
  if (!path || !stats || Math.abs(mtimeOf(stats) - stored.mtime) > 1 || (!document && stats.size !== size))
    return undefined;
  const time = parseHttpDate(lastModified);
  const modified = time ? new Date(time) : undefined;
  const copy = { file: core.names.absolute(path), size, modified, etag, whole: true, current };
  return { copy, path, info: document, stored };
}

/** Only where names are reused does a URL alone tell its file. */
function namedCopy(entry: Entry, core: Needs): FoundCopy | undefined {
  const plain = plainPath(entry, core);
  const original = core.settings.keepOriginals ? fileStats(`${plain}.orig`, core) : undefined;
  const path = [plain, ...(original ? [`${plain}.html`] : [])].find((each) => fileStats(each, core));
  const stats = original ?? fileStats(plain, core);
  if (!path || !stats) return undefined;
  const copy = { file: core.names.absolute(path), size: stats.size, modified: stats.mtime };
  return { copy, path, info: storedInfo(path, entry.url) };
}

export function findCopy(entry: Entry, core: Needs): FoundCopy | undefined {
  const { settings, journal } = core;
  if (settings.concatenateTo !== undefined) return undefined;
  const stored = journal?.stored.get(entry);
  const wanted = settings.timestamping || settings.onExisting === 'skip' || stored?.current;
  if (!wanted) return undefined;
  if (stored) return journalCopy(entry, stored, core);
  return settings.reuseNames ? namedCopy(entry, core) : undefined;
}
