import { constants, crc32, deflateRawSync } from 'node:zlib';

const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff]);
const CRC_POLYNOMIAL = 0xedb88320;
/** The polynomial x^8, in the reflected bit order of CRC-32. */
const ONE_BYTE_SHIFT = 0x00800000;

function multiply(a: number, b: number): number {
  let product = 0;
  for (let bit = 31, term = b; bit >= 0; bit--) {
    if ((a >>> bit) & 1) product ^= term;
    term = term & 1 ? (term >>> 1) ^ CRC_POLYNOMIAL : term >>> 1;
  }
  return product;
}

/** The CRC-32 of two texts in a row, from that of each. */
function joinCrcs(first: number, second: number, secondLength: number): number {
  let shifted = first;
  for (let left = secondLength, shift = ONE_BYTE_SHIFT; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) shifted = multiply(shifted, shift);
    shift = multiply(shift, shift);
  }
  return (shifted ^ second) >>> 0;
}

function deflateOpenEnded(bytes: Buffer): Buffer {
  return deflateRawSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH });
}

/**
 * A gzip member whose middle is compressed first. A record's header holds the length and digests of its
 * block, so it is known last; compressing the block only then would stall every other download.
 */
export class GzipMember {
  #crc = 0;
  #length = 0;

  middle(bytes: Buffer): Buffer {
    this.#crc = crc32(bytes, this.#crc);
    this.#length += bytes.length;
    return deflateOpenEnded(bytes);
  }

  /** What goes before and after the pieces of the middle. */
  ends(start: Buffer, end: Buffer): [Buffer, Buffer] {
    const trailer = Buffer.alloc(8);
    trailer.writeUInt32LE(crc32(end, joinCrcs(crc32(start), this.#crc, this.#length)), 0);
    trailer.writeUInt32LE((start.length + this.#length + end.length) % 2 ** 32, 4);
    return [
      Buffer.concat([GZIP_HEADER, deflateOpenEnded(start)]),
      Buffer.concat([deflateRawSync(end), trailer]),
    ];
  }
}
