import type { Hash } from 'node:crypto';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

/** Ends a SHA-1 hash, whose 160 bits need no padding in Base32. */
export function base32Of(hash: Hash): string {
  const digits = BigInt(`0x${hash.digest('hex')}`)
    .toString(32)
    .padStart(32, '0');
  return digits.replace(/./g, (digit: string): string => ALPHABET.charAt(Number.parseInt(digit, 32)));
}
