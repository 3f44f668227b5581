import type { Checksum } from '@nget/downloader';
import { usageError } from '@nget/stores/internal';

const HEX_DIGITS: Record<Checksum['algorithm'], number> = { sha256: 64, sha512: 128, sha1: 40, md5: 32 };

export const ALGORITHMS = Object.keys(HEX_DIGITS) as Checksum['algorithm'][];

export function algorithmOf(hex: string): Checksum['algorithm'] | undefined {
  return ALGORITHMS.find((algorithm) => HEX_DIGITS[algorithm] === hex.length);
}

/** Whether a value of --checksum is a path or a URL. What looks like a hash, even a mistyped one, is not. */
export function namesChecksumFile(text: string): boolean {
  return (
    /^(?:(?:https?|ftps?):\/\/|[a-z]:[\\/])/i.test(text) ||
    !/^(?:[\w-]+[=:]|[\da-f]{32,}$|$)/i.test(text.trim())
  );
}

export function checkChecksum(text: string): void {
  if (!namesChecksumFile(text)) parseChecksum(text);
}

/** Reads `ALGORITHM=HEX`. `sha-256` and `sha256:HEX`, as other tools write them, are understood too. */
export function parseChecksum(text: string): Checksum {
  const [, name = '', hex = ''] = /^([\w-]+)[=:](.*)$/s.exec(text.trim().toLowerCase()) ?? [];
  const algorithm = name.replace('-', '') as Checksum['algorithm'];
  if (!Object.hasOwn(HEX_DIGITS, algorithm)) {
    throw usageError(
      `expected ALGORITHM=HEX, with one of ${ALGORITHMS.join(', ')}, or a checksum file or URL`,
    );
  }
  if (hex.length !== HEX_DIGITS[algorithm] || /[^0-9a-f]/.test(hex)) {
    throw usageError(`${algorithm} takes ${HEX_DIGITS[algorithm]} hexadecimal digits`);
  }
  return { algorithm, hex };
}
