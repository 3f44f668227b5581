import type { Checksum } from '@nget/downloader';
import { usageError } from '../input-error.js';

const HEX_DIGITS: Record<Checksum['algorithm'], number> = { sha256: 64, sha512: 128, sha1: 40, md5: 32 };

/** Reads `ALGORITHM=HEX`. `sha-256` and `sha256:HEX`, as other tools write them, are understood too. */
export function parseChecksum(text: string): Checksum {
  const [, name = '', hex = ''] = /^([\w-]+)[=:](.*)$/s.exec(text.trim().toLowerCase()) ?? [];
  const algorithm = name.replace('-', '') as Checksum['algorithm'];
  if (!Object.hasOwn(HEX_DIGITS, algorithm)) {
    throw usageError(`expected ALGORITHM=HEX, with one of ${Object.keys(HEX_DIGITS).join(', ')}`);
  }
  if (hex.length !== HEX_DIGITS[algorithm] || /[^0-9a-f]/.test(hex)) {
    throw usageError(`${algorithm} takes ${HEX_DIGITS[algorithm]} hexadecimal digits`);
  }
  return { algorithm, hex };
}
