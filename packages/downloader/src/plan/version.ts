import type { Header, HttpResponse } from '@nget/http-core';
import { parseHttpDate } from '@nget/http-core/internal';
import { DownloadError } from '../errors.js';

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

/** Without a date that only says when the response was made, and so would differ in the next. */
export function lasting(version: Version, { headers }: HttpResponse): Version {
  const isNow = version.lastModified !== undefined && version.lastModified === headers.get('date');
  return isNow ? { ...version, lastModified: undefined } : version;
}

/** Where the body of a range starts in the file, if it holds the byte `wanted` as it is stored. */
export function rangeStart(response: HttpResponse, wanted: number): number | undefined {
  const [first, last, total = Infinity] = contentRange(response);
  if (response.decoded || first === undefined || last === undefined) return undefined;
  const fits = (response.length ?? 0) <= last - first + 1 && last < total;
  return fits && first <= wanted && wanted <= last ? first : undefined;
}

export function badRange(): DownloadError {
  return new DownloadError('BAD_RANGE', 'the server sent other bytes than were asked for');
}

/** Some servers send just the `asked` bytes of a range, and call it 200. */
export function mayBePart({ status, headers, length }: HttpResponse, asked: number | undefined): boolean {
  return status === 200 && (headers.has('content-range') || (length !== undefined && length === asked));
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

/** Whether `said` has a validator that shows it to be the version `held`. */
export function vouches(held: Version, said: Version): boolean {
  const validator = strongValidator(held);
  return validator !== undefined && (validator === said.etag || validator === said.lastModified);
}

export function modifiedAt({ lastModified }: Version): Date | undefined {
  const time = parseHttpDate(lastModified);
  return time === undefined ? undefined : new Date(time);
}

/** Asks for the bytes from `start` up to `end`; with a `version`, for all of any other. */
export function rangeHeaders(start: number, end?: number, version?: Version): Header[] {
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
