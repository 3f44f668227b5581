import { decodeStored } from '@nget/http-core/internal';
import { type Body, bodyOf, bytesOf } from '../recording.js';
import { type Place, readFrom } from './pieces.js';

/** A body as it went over the wire. */
export interface Payload {
  place: Place;
  size: number;
  transferEncoding?: string;
  contentEncoding?: string;
}

/** A coded payload is decoded in memory, since a range of it cannot be found otherwise. */
const MAX_DECODED_BYTES = 512 * 1024 * 1024;

/** Some writers store the chunks joined and leave the header, so what is not chunked stays as it is. */
function joinChunks(bytes: Buffer): Buffer {
  const chunks: Buffer[] = [];
  for (let at = 0; ; ) {
    const line = /^(?:\r?\n)?([\da-f]+)[ \t]*(?:;[^\n]*)?\r?\n/i.exec(
      bytes.toString('latin1', at, at + 1024),
    );
    if (!line && at > 0) throw new Error('its chunks are damaged or cut short');
    if (!line) return bytes;
    const size = Number.parseInt(line[1] as string, 16);
    if (size === 0) return Buffer.concat(chunks);
    at += line[0].length + size;
    chunks.push(bytes.subarray(at - size, at));
  }
}

export async function openPayload(payload: Payload, url: string, type: string | undefined): Promise<Body> {
  const { place, size, transferEncoding = '', contentEncoding = '' } = payload;
  const stored: Body = { size, read: (start: number, end: number) => readFrom(place, start, end) };
  if (size === 0 || /^(identity)?$/i.test(transferEncoding + contentEncoding)) return stored;
  if (size > MAX_DECODED_BYTES) throw new Error('it is coded, and larger than the limit of 512 MiB for that');
  const bytes = await bytesOf(stored);
  const whole = /chunked/i.test(transferEncoding) ? joinChunks(bytes) : bytes;
  const headers = {
    'content-type': type ?? '',
    'content-encoding': contentEncoding,
    'transfer-encoding': transferEncoding,
  };
  return bodyOf(await decodeStored(new URL(url), headers, whole, MAX_DECODED_BYTES));
}
