import type { Hash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { DownloadError } from './errors.js';
import type { Checksum } from './types.js';

/** Most runs hash nothing, and start sooner without the module. */
export function createHash(algorithm: string): Hash {
  return process.getBuiltinModule('node:crypto').createHash(algorithm);
}

export async function hashOfFile(path: string, { algorithm }: Checksum, signal: AbortSignal): Promise<Hash> {
  const hash = createHash(algorithm);
  const buffer = Buffer.allocUnsafe(1024 * 1024);
  const file = await open(path);
  try {
    for (;;) {
      signal.throwIfAborted();
      const { bytesRead } = await file.read(buffer);
      if (bytesRead === 0) return hash;
      hash.update(buffer.subarray(0, bytesRead));
    }
  } finally {
    await file.close();
  }
}

export function mismatch(hash: Hash, { algorithm, hex }: Checksum): DownloadError | undefined {
  const actual = hash.digest('hex');
  if (actual === hex.toLowerCase()) return undefined;
  return new DownloadError('CHECKSUM_MISMATCH', `the ${algorithm} checksum is ${actual}, not ${hex}`);
}
