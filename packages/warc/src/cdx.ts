import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileError, WarcError } from './errors.js';
import type { Capture, Captures, HeadFacts } from './types.js';

/** URL, time, URL, type, status, payload digest, redirect, meta tags, offset, file, record id: as Wget's. */
export const CDX_LEGEND: Buffer = Buffer.from(' CDX a b a m s k r M V g u\n');

const TIMESTAMP = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)$/;

export interface CdxEntry extends HeadFacts {
  url: string;
  date: string;
  digest: string | undefined;
  offset: number;
  file: string;
  recordId: string;
}

function asColumn(latin1: string | undefined): string {
  return latin1?.replace(/[\x00-\x20\x7f]/g, encodeURIComponent) || '-';
}

export function cdxLine({ url, date, headers, status, digest, offset, file, recordId }: CdxEntry): Buffer {
  const columns = [
    url,
    date.replace(/\D/g, ''),
    url,
    headers.get('content-type')?.split(';')[0]?.trim(),
    String(status),
    digest,
    headers.get('location'),
    undefined,
    String(offset),
    Buffer.from(file).toString('latin1'),
    recordId,
  ];
  return Buffer.from(`${columns.map(asColumn).join(' ')}\n`, 'latin1');
}

function legendOf(words: string[], path: string): string[] {
  const [mark, ...letters] = words;
  if (mark === 'CDX' && ['a', 'k', 'u'].every((letter) => letters.includes(letter))) return letters;
  throw new WarcError(
    'BAD_INDEX',
    `cannot use ${path}: expected a first line of "CDX" with the columns a (URL), k (digest) and u (record id)`,
  );
}

/** Reads the index of earlier archives. Several indexes may be joined in one file. */
export async function readCdx(path: string, signal?: AbortSignal): Promise<Captures> {
  const known = new Map<string, Capture>();
  const input = createReadStream(path, { signal });
  let legend: string[] | undefined;
  let skipped = 0;
  try {
    for await (const line of createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY })) {
      const words = line.trim().split(/[ \t]+/);
      if (words[0] === '') continue;
      if (!legend || words[0] === 'CDX') {
        legend = legendOf(words, path);
        continue;
      }
      const letters = legend;
      const [url, time = '', digest = '', recordId = ''] = [...'abku'].map((c) => words[letters.indexOf(c)]);
      const bare = /^(?:sha1:)?([a-z2-7]{32})$/i.exec(digest)?.[1]?.toUpperCase();
      const date = TIMESTAMP.test(time) ? time.replace(TIMESTAMP, '$1-$2-$3T$4:$5:$6Z') : undefined;
      if (words.length !== letters.length || !bare || !/^<.+>$/.test(recordId)) skipped++;
      else known.set(`${bare} ${url}`, { recordId, date });
    }
  } catch (error) {
    throw fileError(`read ${path}`, error);
  } finally {
    input.destroy();
  }
  if (!legend) throw new WarcError('BAD_INDEX', `cannot use ${path}: it is empty`);
  return {
    skipped,
    find: (url: string, digest: string): Capture | undefined => known.get(`${digest} ${url}`),
  };
}
