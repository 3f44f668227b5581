import type { Transform } from 'node:stream';
import zlib from 'node:zlib';
import { BodyFeed } from './body-feed.js';
import { HttpError } from './errors.js';
import { Gunzip } from './gunzip.js';
import type { ResponseHead } from './types.js';

const MAX_ENCODINGS = 5;
const OUTPUT = { chunkSize: 64 * 1024 };

const { createZstdDecompress } = zlib as { createZstdDecompress?: (options: object) => Transform };

/** By encoding, from the first byte of the body. `undefined` marks one that this Node cannot undo. */
const DECODERS = new Map<string, ((firstByte: number) => Transform) | undefined>([
  ['gzip', () => new Gunzip(OUTPUT)],
  ['x-gzip', () => new Gunzip(OUTPUT)],
  // Some servers leave out the zlib wrapper, whose first byte names method 8.
  [
    'deflate',
    (firstByte) => ((firstByte & 0x8f) === 8 ? zlib.createInflate(OUTPUT) : zlib.createInflateRaw(OUTPUT)),
  ],
  ['br', () => zlib.createBrotliDecompress(OUTPUT)],
  ['zstd', createZstdDecompress && (() => createZstdDecompress(OUTPUT))],
  ['compress', undefined],
]);

/** The body with its Content-Encoding undone, or the same feed when its bytes are the file. */
export async function decodeBody(head: ResponseHead, body: BodyFeed): Promise<BodyFeed> {
  // Other words, such as `none` or a charset, are mistakes that change no byte.
  const encodings = (head.headers.get('content-encoding') ?? '')
    .toLowerCase()
    .split(',')
    .map((word) => word.trim())
    .filter((word) => DECODERS.has(word));
  if (encodings.length > MAX_ENCODINGS) {
    throw new HttpError(
      'BAD_ENCODING',
      `the response stacks more than the limit of ${MAX_ENCODINGS} encodings`,
    );
  }
  if (encodings.length === 1 && encodings[0]?.endsWith('gzip') && (await isGzipFile(head, body))) return body;
  return encodings.reduceRight(decodeLayer, body);
}

/** Servers label a stored `.tar.gz` as gzip-encoded. Only if gzip lies inside was a layer really added. */
async function isGzipFile({ url, headers, status }: ResponseHead, body: BodyFeed): Promise<boolean> {
  const named =
    /\.t?gz$/i.test(url.pathname) ||
    /\.t?gz"?\s*(;|$)/i.test(headers.get('content-disposition') ?? '') ||
    /^application\/(x-)?gzip\b/i.test(headers.get('content-type') ?? '');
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
      `the response is encoded as ${encoding}, which this Node cannot decode`,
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
  const start = (firstByte: number): Transform =>
    createDecoder(firstByte)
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
      decoder ??= start(chunk[0] as number);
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
