import { createReadStream, existsSync, statSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { DownloadError } from '@nget/downloader';
import {
  FORMAT,
  isInside,
  isSound,
  isUrl,
  type JournalRecord,
  READABLE_VERSIONS,
  type Redirect,
  type SavedFile,
} from './records.js';

/** A file that earlier runs left. */
export interface Stored extends SavedFile {
  links?: { crc: number; edges: Uint32Array; own?: number };
  /** See `convert/undo.ts`. */
  undos?: string[];
  /** Saved or confirmed since the last crawl began. */
  current: boolean;
  /** Its name is final. */
  settled: boolean;
}

export interface History {
  urls: string[];
  /** By the number of the URL. */
  files: Map<number, Stored>;
  /** By URL. */
  redirects: Map<string, Redirect>;
  starts: string[];
  /** Whether the last crawl ran to its end. */
  ended: boolean;
}

/** The URL that answered with the file that was saved for `url`. */
export function sourceOf({ source, document }: SavedFile, url: string): string {
  return source || document?.url || url;
}

function apply(record: JournalRecord, history: History): void {
  const { urls, files, redirects } = history;
  if ('dropped' in record) return void files.delete(record.dropped);
  history.ended = false;
  if ('urls' in record) {
    for (const url of record.urls) urls.push(url);
  } else if ('saved' in record) {
    const { saved, ...file } = record;
    const settled = files.get(saved)?.settled === true && files.get(saved)?.path === file.path;
    const url = Number.isInteger(saved) && urls[saved];
    if (!isUrl(url) || !isSound(file)) return;
    files.set(saved, { ...file, links: undefined, undos: undefined, current: true, settled });
    redirects.delete(sourceOf(file, url));
  } else if ('converted' in record) {
    const file = files.get(record.converted);
    if (file) file.undos = record.undos.filter((undo) => typeof undo === 'string').slice(0, 2);
  } else if ('redirect' in record) {
    const { redirect, to, status } = record;
    if (isUrl(redirect) && isUrl(to) && Number.isInteger(status) && status >= 300 && status < 400)
      redirects.set(redirect, { to, status });
  } else if ('links' in record) {
    const file = files.get(record.links);
    const edges = Uint32Array.from(record.edges);
    const own = 'own' in record && Number.isInteger(record.own) ? record.own : undefined;
    if (file && edges.every((edge) => edge >>> 2 < urls.length)) file.links = { crc: record.crc, edges, own };
  } else if ('moved' in record) {
    const file = files.get(record.moved);
    const { path, sharedMtime } = record;
    if (file && isInside(path)) Object.assign(file, { wanted: file.wanted ?? file.path, path });
    if (file && sharedMtime !== undefined) Object.assign(file, { shared: true, mtime: sharedMtime });
  } else if ('confirmed' in record) {
    const file = files.get(record.confirmed);
    if (!file) return;
    file.current = true;
    redirects.delete(sourceOf(file, urls[record.confirmed] as string));
  } else if ('mark' in record) {
    history.ended = record.mark === 'end';
    for (const file of files.values()) {
      if (record.mark === 'begin') file.current = false;
      else file.settled = true;
    }
  }
}

/** Reads up to the first line that is not whole. What follows is fetched again. */
export async function readJournal(path: string, reading?: string): Promise<History> {
  const history: History = { urls: [], files: new Map(), redirects: new Map(), starts: [], ended: false };
  if (!existsSync(path) || !statSync(path).isFile()) return history;
  const input = createReadStream(path);
  let header: { format?: string; version?: number; reading?: string; starts?: unknown } | undefined;
  try {
    for await (const line of createInterface({ input })) {
      if (header) apply(JSON.parse(line), history);
      header ??= JSON.parse(line);
      if (header?.format !== FORMAT) break;
      if (!READABLE_VERSIONS.includes(header.version))
        throw new DownloadError(
          'OTHER',
          `${path} was written by a later release of nget; use that, or remove the file`,
        );
    }
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof TypeError)) throw error;
  } finally {
    input.destroy();
  }
  // Version 1 names no start URLs, but numbers them first.
  history.starts = (Array.isArray(header?.starts) ? header.starts : history.urls.slice(0, 1)).filter(isUrl);
  // Pages are fetched again, since those on disk are converted; their names stay.
  if (reading !== undefined && header?.reading !== reading)
    for (const file of history.files.values()) if (file.document) file.mtime = -1;
  return history;
}
