import { createHash } from 'node:crypto';

const STRONGEST_FIRST = ['sha512', 'sha384', 'sha256'];

/** Whether a browser would accept these bytes for an `integrity` attribute. */
export function matchesIntegrity(bytes: Buffer, integrity: string): boolean {
  for (const algorithm of STRONGEST_FIRST) {
    const hashes = [...integrity.matchAll(new RegExp(`(?<!\\S)${algorithm}-([\\w+/-]+)`, 'g'))];
    if (hashes.length === 0) continue;
    const digest = createHash(algorithm).update(bytes).digest();
    return hashes.some(([, hash = '']) => digest.equals(Buffer.from(hash, 'base64')));
  }
  return true;
}
