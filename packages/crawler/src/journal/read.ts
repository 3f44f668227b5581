import { createReadStream, existsSync, statSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { DownloadError } from '@nget/downloader';
import { FORMAT, FORMAT_VERSION, isInside, isSound, type JournalRecord, type SavedFile } from './records.js';

/** A file that earlier runs left. */
export interface Stored extends SavedFile {
  links?: { crc: number; edges: Uint32Array };
  /** Saved or confirmed since the last crawl began. */
  current: boolean;
  /** Its name is final. */
  settled: boolean;
}

export interface History {
  urls: string[];
  /** By the number of the URL. */
  files: Map<number, Stored>;
  /** Whether the last crawl ran to its end. */
  ended: boolean;
}

function apply(record: JournalRecord, history: History): void {
  const { urls, files } = history;
  const isUrl = (number: unknown): boolean =>
    Number.isInteger(number) && URL.canParse(urls[number as number] ?? '');
  history.ended = false;
  if ('urls' in record) {
    for (const url of record.urls) urls.push(url);
  } else if ('saved' in record) {
    const { saved, ...file } = record;
    const settled = files.get(saved)?.settled === true && files.get(saved)?.path === file.path;
    if (isUrl(saved) && isSound(file))
      files.set(saved, { ...file, links: undefined, current: true, settled });
  } else if ('links' in record) {
    const file = files.get(record.links);
    const edges = Uint32Array.from(record.edges);
    if (file && edges.every((edge) => edge >>> 2 < urls.length)) file.links = { crc: record.crc, edges };
  } else if ('moved' in record) {
    const file = files.get(record.moved);
    const { path, sharedMtime } = record;
    if (file && isInside(path)) Object.assign(file, { wanted: file.wanted ?? file.path, path });
    if (file && sharedMtime !== undefined) Object.assign(file, { shared: true, mtime: sharedMtime });
  } else if ('confirmed' in record) {
    const file = files.get(record.confirmed);
    if (file) file.current = true;
  } else if ('mark' in record) {
    history.ended = record.mark === 'end';
    for (const file of files.values()) {
      if (record.mark === 'begin') file.current = false;
      else file.settled = true;
    }
  }
}

/** Reads up to the first line that is not whole. What follows is fetched again. */
export async function readJournal(path: string, reading: string): Promise<History> {
  const history: History = { urls: [], files: new Map(), ended: false };
  if (!existsSync(path) || !statSync(path).isFile()) return history;
  const input = createReadStream(path);
  let header: { format?: string; version?: number; reading?: string } | undefined;
  try {
    for await (const line of createInterface({ input })) {
      if (header) apply(JSON.parse(line), history);
      header ??= JSON.parse(line);
      if (header?.format !== FORMAT) break;
      if (header.version !== FORMAT_VERSION)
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
  // Pages are fetched again, since those on disk are converted; their names stay.
  if (header?.reading !== reading)
    for (const file of history.files.values()) if (file.document) file.mtime = -1;
  return history;
}
