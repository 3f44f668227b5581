import { createHash } from 'node:crypto';
import type { IncomingHttpHeaders, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Handler } from './handler.js';

export interface FileOptions {
  /** With its quotes. Default: a strong one made from the bytes. `false` sends none. */
  etag?: string | false;
  /** Default: none. */
  lastModified?: Date | string;
  /** Default `application/octet-stream`. */
  type?: string;
  headers?: OutgoingHttpHeaders;
  /** `false` neither offers nor serves ranges; `'ignored'` offers them and answers 200. Default true. */
  ranges?: boolean | 'ignored';
  /** Serves the range even when If-Range names another version. */
  ignoreIfRange?: boolean;
  /** Changes which bytes a 206 carries. Both ends are inclusive, and Content-Range stays truthful. */
  alterRange?: (asked: ByteRange) => ByteRange;
  /** Closes the connection after this many bytes of a response's body. */
  dropAfter?: number;
  /** Falls silent after this many bytes of a response's body. */
  stallAfter?: number;
  /** How many responses drop or stall, of those long enough to. Default: all. */
  times?: number;
  /** The pace of each response. */
  bytesPerSecond?: number;
}

interface ByteRange {
  start: number;
  end: number;
}

interface Validators {
  etag: string | undefined;
  lastModified: string | undefined;
}

const PIECE_BYTES = 256 * 1024;

/** Serves bytes as a static server would, ranges and conditions included, with the faults asked for. */
export function file(content: Buffer | string, options: FileOptions = {}): Handler {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  const { ranges = true, lastModified: date } = options;
  const etag = (options.etag ?? `"${createHash('md5').update(bytes).digest('hex')}"`) || undefined;
  const lastModified = date instanceof Date ? date.toUTCString() : date;
  const validators = { etag, lastModified };
  const faultAt = options.dropAfter ?? options.stallAfter ?? Number.POSITIVE_INFINITY;
  let faultsLeft = options.times ?? Number.POSITIVE_INFINITY;

  return async ({ method, headers }, response): Promise<unknown> => {
    response.setHeader('content-type', options.type ?? 'application/octet-stream');
    if (etag) response.setHeader('etag', etag);
    if (lastModified) response.setHeader('last-modified', lastModified);
    if (ranges) response.setHeader('accept-ranges', 'bytes');
    if (isUnmodified(headers, validators)) return response.writeHead(304, options.headers).end();

    const ranged = ranges === true && (options.ignoreIfRange || passesIfRange(headers, validators));
    const asked = ranged ? parseRange(headers.range, bytes.length) : undefined;
    if (asked && asked.start >= bytes.length) {
      return response
        .writeHead(416, { 'content-range': `bytes */${bytes.length}`, 'content-length': 0 })
        .end();
    }
    const range = asked && (options.alterRange?.(asked) ?? asked);
    const body = range ? bytes.subarray(range.start, range.end + 1) : bytes;
    if (range) response.setHeader('content-range', `bytes ${range.start}-${range.end}/${bytes.length}`);
    // Node re-encodes a Content-Disposition that follows a Content-Length, so the length goes last.
    for (const [name, value] of Object.entries(options.headers ?? {})) response.setHeader(name, value ?? '');
    if (!response.hasHeader('content-length') && !response.hasHeader('transfer-encoding')) {
      response.setHeader('content-length', body.length);
    }
    response.writeHead(range ? 206 : 200);
    if (method === 'HEAD') return response.end();

    const faulty = faultAt < body.length && faultsLeft-- > 0;
    await send(response, faulty ? body.subarray(0, faultAt) : body, options.bytesPerSecond);
    if (!faulty) return response.end();
    return options.dropAfter === undefined ? undefined : response.socket?.end();
  };
}

function isUnmodified(headers: IncomingHttpHeaders, { etag, lastModified }: Validators): boolean {
  const opaque = (tag: string): string => tag.trim().replace(/^W\//, '');
  const tags = headers['if-none-match']?.split(',').map(opaque);
  if (tags) return tags.includes('*') || (etag !== undefined && tags.includes(opaque(etag)));
  return Date.parse(lastModified ?? '') <= Date.parse(headers['if-modified-since'] ?? '');
}

function passesIfRange(headers: IncomingHttpHeaders, { etag, lastModified }: Validators): boolean {
  const condition = headers['if-range'];
  return (
    condition === undefined || condition === lastModified || (condition === etag && !etag.startsWith('W/'))
  );
}

/** One range. A header that asks for several, or makes no sense, is ignored, as RFC 9110 allows. */
function parseRange(header: string | undefined, size: number): ByteRange | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : undefined;
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Number(first), end: Math.min(last ? Number(last) : size, size - 1) };
}

async function send(response: ServerResponse, body: Buffer, bytesPerSecond?: number): Promise<void> {
  const step = bytesPerSecond ? Math.ceil(bytesPerSecond / 50) : PIECE_BYTES;
  let offset = 0;
  // An empty write still sends the head.
  do {
    const piece = body.subarray(offset, offset + step);
    await new Promise((resolve) => response.write(piece, resolve));
    offset += step;
    if (bytesPerSecond && offset < body.length) await sleep((piece.length / bytesPerSecond) * 1000);
  } while (offset < body.length && !response.destroyed);
}
