import type { Algorithm } from './types.js';

/** Strongest first. */
export const HEX_DIGITS: Record<Algorithm, number> = { sha512: 128, sha256: 64, sha1: 40, md5: 32 };

/** The entry whose hash type, spelt as `sha-256` or `SHA256`, is the strongest known. */
export function strongest<T>(
  entries: readonly T[],
  typeOf: (entry: T) => string | undefined,
): { algorithm: Algorithm; entry: T } | undefined {
  const types = entries.map((entry) =>
    typeOf(entry)?.trim().toLowerCase().replace('-', '').replace(/^sha$/, 'sha1'),
  );
  const algorithm = (Object.keys(HEX_DIGITS) as Algorithm[]).find((known) => types.includes(known));
  return algorithm && { algorithm, entry: entries[types.indexOf(algorithm)] as T };
}
