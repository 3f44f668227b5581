import type { Transform } from 'node:stream';
import zlib from 'node:zlib';
import { HttpError } from '../errors.js';
import { BodyFeed } from '../message/body-feed.js';
import type { ResponseHead } from '../types.js';
import { Gunzip } from './gunzip.js';
import { codingNames } from './names.js';
import { StreamSeries } from './stream-series.js';
import { Unzstd } from './unzstd.js';

const MAX_ENCODINGS = 5;
const OUTPUT = { chunkSize: 64 * 1024 };

/** Some servers leave out the zlib wrapper, whose first byte names method 8. */
function createInflater(firstByte: number): zlib.Inflate {
  return (firstByte & 0x8f) === 8 ? zlib.createInflate(OUTPUT) : zlib.createInflateRaw(OUTPUT);
}

const createUnbrotli = (): Transform => new StreamSeries(() => zlib.createBrotliDecompress(OUTPUT));

const DECODERS = new Map<string, () => Transform>([
  ['gzip', () => new Gunzip(OUTPUT)],
  ['deflate', () => new StreamSeries(createInflater)],
  ['br', createUnbrotli],
  ['brotli', createUnbrotli],
  ['zstd', () => new Unzstd()],
]);

/** Real codings without a decoder, and the endings of the files that are stored in them. */
const UNDECODABLE = new Map<string, string | undefined>([
  ['compress', 'z|taz'],
  ['bzip2', 'bz2|tbz2?'],
  ['bzip', 'bz2?|tbz2?'],
  ['xz', 't?xz'],
  ['lzma', 'lzma|tlz'],
  ['lzip', 't?lz'],
  ['lz4', 'lz4'],
  ['snappy', 'snappy|sz'],
  ['exi', 'exi'],
  ['pack200-gzip', 'pack\\.gz'],
  ['aes128gcm', undefined],
  ['aesgcm', undefined],
  ['dcb', undefined],
  ['dcz', undefined],
  ['sdch', undefined],
]);

/** The body with `codings`, listed in the order applied, undone. */
export function undoCodings(codings: readonly string[], body: BodyFeed): BodyFeed {
  if (codings.length > MAX_ENCODINGS) {
    throw new HttpError(
      'BAD_ENCODING',
      `the response stacks more than the limit of ${MAX_ENCODINGS} encodings`,
    );
  }
  return codings.reduceRight(decodeLayer, body);
}

/** The body with its Content-Encoding undone, or the same feed when its bytes are the file. */
export async function decodeContent(head: ResponseHead, body: BodyFeed): Promise<BodyFeed> {
  // Other words, such as a charset, are mistakes that change no byte.
  const codings = codingNames(head.headers.get('content-encoding')).filter(
    (name) => DECODERS.has(name) || UNDECODABLE.has(name),
  );
  const only = codings.length === 1 ? codings[0] : undefined;
  if (only === 'gzip' && (await isGzipFile(head, body))) return body;
  const endings = only && UNDECODABLE.get(only);
  return endings && hasEnding(head, endings) ? body : undoCodings(codings, body);
}

function hasEnding({ url, headers }: ResponseHead, endings: string): boolean {
  return (
    new RegExp(`\\.(${endings})$`, 'i').test(url.pathname) ||
    new RegExp(`\\.(${endings})"?\\s*(;|$)`, 'i').test(headers.get('content-disposition') ?? '')
  );
}

/** Servers label a stored `.tar.gz` as gzip-encoded. Only if gzip lies inside was a layer really added. */
async function isGzipFile(head: ResponseHead, body: BodyFeed): Promise<boolean> {
  const { headers, status } = head;
  const named =
    hasEnding(head, 't?gz') || /^application\/(x-)?gzip\b/i.test(headers.get('content-type') ?? '');
  if (!named || (status === 206 && !/^bytes[ =]0-/i.test(headers.get('content-range') ?? ''))) return named;
  try {
    const inner = zlib.gunzipSync(await body.peek(1024), { finishFlush: zlib.constants.Z_SYNC_FLUSH });
    return !(inner[0] === 0x1f && inner[1] === 0x8b);
  } catch {
    return true;
  }
}

function decodeLayer(source: BodyFeed, encoding: string): BodyFeed {
  const createDecoder = DECODERS.get(encoding);
  if (!createDecoder) {
    throw new HttpError(
      'BAD_ENCODING',
      `the response is encoded as ${encoding.slice(0, 40)}, which cannot be decoded`,
    );
  }
  let decoder: Transform | undefined;
  let onWritten: (() => void) | undefined;
  const stop = (): void => {
    source.cancel();
    decoder?.destroy();
    onWritten?.();
  };
  const decoded = new BodyFeed({
    pause: () => decoder?.pause(),
    resume: () => decoder?.resume(),
    cancel: stop,
  });
  const start = (): Transform =>
    createDecoder()
      .on('data', (chunk: Buffer) => decoded.push(chunk))
      .on('end', () => decoded.end())
      .on('close', stop)
      .on('error', (error: Error) => {
        const message = `the ${encoding} data of the response is damaged or cut short: ${error.message}`;
        decoded.fail(new HttpError('BAD_ENCODING', message, error));
      });
  const write = (chunk: Buffer): Promise<void> =>
    new Promise((resolve) => {
      onWritten = resolve;
      decoder ??= start();
      decoder.write(Buffer.from(chunk), () => resolve());
    });
  source.read(write).then(
    () => (decoder ? decoder.end() : decoded.end()),
    (error: unknown) => {
      decoded.fail(error);
      stop();
    },
  );
  return decoded;
}
