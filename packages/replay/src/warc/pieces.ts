// The bytes of an archive, gzipped or not, with the places from which they can be read again.
import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
import { constants, createGunzip, createInflateRaw, inflateRawSync } from 'node:zlib';

/** `skip` bytes into the gzip member at the offset `member`, or into the file if it is not gzipped. */
export interface Place {
  file: string;
  member?: number;
  skip: number;
}

export interface Piece extends Place {
  bytes: Buffer;
}

const WINDOW_BYTES = 128 * 1024;
const TRAILER_BYTES = 8;

/** RFC 1952: ten bytes, and then the parts that the flags announce. */
function gzipHeaderLength(bytes: Buffer): number {
  if (bytes.length < 10 || bytes.readUIntBE(0, 3) !== 0x1f8b08) throw new Error('it is not gzip data');
  const flags = bytes.readUInt8(3);
  let length = 10;
  if (flags & 4) length += 2 + bytes.readUInt16LE(length);
  for (const text of [8, 16]) if (flags & text) length = bytes.indexOf(0, length) + 1 || bytes.length;
  return flags & 2 ? length + 2 : length;
}

/** Most members are small, and a stream for each would cost more than the inflating. */
function inflateSmall(bytes: Buffer): { buffer: Buffer; engine: { bytesWritten: number } } | undefined {
  try {
    // With `info`, the result is not the buffer that the types promise.
    return inflateRawSync(bytes, { info: true, maxOutputLength: 32 * WINDOW_BYTES }) as never;
  } catch {
    return undefined;
  }
}

export async function* piecesOf(file: string): AsyncGenerator<Piece> {
  if (!statSync(file).isFile()) throw new Error('it is not a regular file');
  const fd = openSync(file, 'r');
  try {
    const { size } = fstatSync(fd);
    const window = Buffer.allocUnsafe(WINDOW_BYTES);
    const readAt = (offset: number): Buffer =>
      window.subarray(0, readSync(fd, window, 0, WINDOW_BYTES, offset));
    const isGzip = readAt(0)[0] === 0x1f;
    for (let offset = 0; offset < size; ) {
      const bytes = readAt(offset);
      if (bytes.length === 0) return;
      if (!isGzip) {
        yield { file, skip: offset, bytes };
        offset += bytes.length;
        continue;
      }
      const member = offset;
      offset += gzipHeaderLength(bytes);
      const small = inflateSmall(bytes.subarray(offset - member));
      if (small) {
        yield { file, member, skip: 0, bytes: small.buffer };
        offset += small.engine.bytesWritten + TRAILER_BYTES;
        continue;
      }
      const inflater = createInflateRaw({ chunkSize: WINDOW_BYTES });
      const input = createReadStream(file, { start: offset }).on('error', (error) => inflater.destroy(error));
      try {
        let skip = 0;
        for await (const chunk of input.pipe(inflater) as AsyncIterable<Buffer>) {
          yield { file, member, skip, bytes: chunk };
          skip += chunk.length;
        }
      } finally {
        input.destroy();
      }
      offset += inflater.bytesWritten + TRAILER_BYTES;
    }
  } finally {
    closeSync(fd);
  }
}

/** The bytes from `start` to `end`, counted from a place. */
export async function* readFrom(
  { file, member, skip }: Place,
  start: number,
  end: number,
): AsyncGenerator<Buffer> {
  if (end <= start) return;
  if (member === undefined)
    return yield* createReadStream(file, { start: skip + start, end: skip + end - 1 });
  const input = createReadStream(file, { start: member });
  // Damage further on in the file must not cost this record.
  const gunzip = createGunzip({ finishFlush: constants.Z_SYNC_FLUSH });
  let at = -skip;
  for await (const chunk of pipeline(input, gunzip, () => {}) as Readable as AsyncIterable<Buffer>) {
    if (at + chunk.length > start) yield chunk.subarray(Math.max(start - at, 0), end - at);
    at += chunk.length;
    if (at >= end) return;
  }
  throw new Error('the archive is cut short');
}
