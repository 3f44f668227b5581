import type { Hash } from 'node:crypto';
import { DownloadError } from '../errors.js';
import type { Span } from '../plan/spans.js';
import type { Checksum, Pieces } from '../types.js';

/** Most runs hash nothing, and start sooner without the module. */
export function createHash(algorithm: string): Hash {
  return process.getBuiltinModule('node:crypto').createHash(algorithm);
}

export async function hashOfFile(
  path: string,
  { algorithm }: Checksum,
  signal: AbortSignal,
  [start, end]: Span = [0, Infinity],
): Promise<Hash> {
  const hash = createHash(algorithm);
  const buffer = Buffer.allocUnsafe(Math.min(1024 * 1024, end - start));
  const { open } = await import('node:fs/promises');
  const file = await open(path);
  try {
    for (let position = start; ; ) {
      signal.throwIfAborted();
      const { bytesRead } = await file.read(buffer, 0, Math.min(buffer.length, end - position), position);
      position += bytesRead;
      if (bytesRead === 0) return hash;
      hash.update(buffer.subarray(0, bytesRead));
    }
  } finally {
    await file.close();
  }
}

/** `stated`: the checksum is the server's own. */
export function mismatch(
  hash: Hash,
  { algorithm, hex }: Checksum,
  stated = false,
): DownloadError | undefined {
  const actual = hash.digest('hex');
  if (actual === hex.toLowerCase()) return undefined;
  const whose = stated ? " as the server's digest header says" : '';
  return new DownloadError('CHECKSUM_MISMATCH', `the ${algorithm} checksum is ${actual}, not ${hex}${whose}`);
}

/** The pieces of a file of `total` bytes that do not match their checksums. */
export async function wrongPieces(
  path: string,
  total: number,
  pieces: Pieces,
  signal: AbortSignal,
): Promise<Span[]> {
  const { algorithm, length, hexes } = pieces;
  const wrong: Span[] = [];
  for (const [index, hex] of hexes.entries()) {
    const span: Span = [Math.min(index * length, total), Math.min((index + 1) * length, total)];
    const checksum = { algorithm, hex };
    if (mismatch(await hashOfFile(path, checksum, signal, span), checksum)) wrong.push(span);
  }
  return wrong;
}
