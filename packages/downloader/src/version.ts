import type { Header, HttpResponse } from '@nget/http-core';
import { DownloadError } from './errors.js';

/** What tells one version of a remote file from another. */
export interface Version {
  etag?: string;
  lastModified?: string;
  /** The size of the whole file. */
  total?: number;
}

/** How many of the last bytes held are compared with the server's, where validators prove nothing. */
export const OVERLAP_BYTES = 512;

const CONTENT_RANGE = /^(?:bytes[ =:]*)?(?:(\d{1,15})-(\d{1,15})|\*)\s*(?:\/\s*(?:(\d{1,15})|\*))?$/i;

function contentRange({ headers }: HttpResponse): (number | undefined)[] {
  const match = CONTENT_RANGE.exec(headers.get('content-range') ?? '') ?? [];
  return match.slice(1).map((digits?: string) => (digits === undefined ? undefined : Number(digits)));
}

export function versionOf(response: HttpResponse): Version {
  const { status, headers, length } = response;
  const total = status === 206 || status === 416 ? contentRange(response)[2] : length;
  return { etag: headers.get('etag'), lastModified: headers.get('last-modified'), total };
}

/** Where the body of a 206 starts in the file. Throws unless it holds the byte `wanted`, as it is stored. */
export function rangeStart(response: HttpResponse, wanted: number): number {
  const [first, last, total = Infinity] = contentRange(response);
  if (response.status === 206 && !response.decoded && first !== undefined && last !== undefined) {
    const fits = (response.length ?? 0) <= last - first + 1 && last < total;
    if (fits && first <= wanted && wanted <= last) return first;
  }
  throw new DownloadError('BAD_RANGE', 'the server sent other bytes than were asked for');
}

/** Compressing on the fly makes a server weaken its ETag, or add a suffix to it. */
function bareTag(etag: string | undefined): string | undefined {
  return etag?.replace(/^W\/|-(?:gzip|br|zstd)(?="$)/g, '');
}

/** Whether nothing that both versions state differs. */
export function agree(a: Version, b: Version): boolean {
  const equal = <T>(x: T | undefined, y: T | undefined): boolean =>
    x === undefined || y === undefined || x === y;
  return (
    equal(bareTag(a.etag), bareTag(b.etag)) &&
    equal(a.lastModified, b.lastModified) &&
    equal(a.total, b.total)
  );
}

/** The validator that changes whenever a byte does, if the version has one. */
export function strongValidator({ etag, lastModified }: Version): string | undefined {
  return etag && !etag.startsWith('W/') ? etag : lastModified;
}

export function modifiedAt({ lastModified }: Version): Date | undefined {
  const time = lastModified ? Date.parse(lastModified) : Number.NaN;
  return Number.isNaN(time) ? undefined : new Date(time);
}

/** Asks for the bytes from `start` up to `end`, or for all of another version. */
export function rangeHeaders(start: number, end: number | undefined, version: Version | undefined): Header[] {
  const headers: Header[] = [
    ['Range', `bytes=${start}-${end === undefined ? '' : end - 1}`],
    ['Accept-Encoding', 'identity'],
  ];
  const validator = version && strongValidator(version);
  if (validator) headers.push(['If-Range', validator]);
  return headers;
}

export function fileChanged(): DownloadError {
  return new DownloadError('FILE_CHANGED', 'the file changed on the server during the download');
}
