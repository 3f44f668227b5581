import { TextDecoder } from 'node:util';

/** The canonical name for a charset label, if it is a known one. */
export function encodingOf(label: string | undefined): string | undefined {
  if (!label) return undefined;
  // Making a decoder is slow, and nearly every page asks.
  if (label === 'utf-8' || label === 'UTF-8') return 'utf-8';
  try {
    return new TextDecoder(label.replace(/["']/g, '')).encoding;
  } catch {
    return undefined;
  }
}

export function encodingOfBom(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return undefined;
}

export function isUtf16(encoding: string): boolean {
  return encoding.startsWith('utf-16');
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

const decoders = new Map<string, TextDecoder>();

export function decode(bytes: Uint8Array, encoding: string): string {
  let decoder = decoders.get(encoding);
  if (!decoder) {
    decoder = new TextDecoder(encoding === 'gbk' ? 'gb18030' : encoding, { ignoreBOM: true });
    decoders.set(encoding, decoder);
  }
  // Unless it streams, Node reads windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Whether a byte starts a two-byte character. The four-byte ones of GB18030 look like two such. */
export function isLeadByte(byte: number, encoding: string): boolean {
  return (
    byte > 0x80 && byte < 0xff && (encoding !== 'shift_jis' || byte < 0xa0 || (byte >= 0xe0 && byte < 0xfd))
  );
}

const LOWEST_TRAIL_BYTE: Record<string, number> = {
  shift_jis: 0x40,
  big5: 0x40,
  gbk: 0x40,
  gb18030: 0x40,
  'euc-kr': 0x41,
};
const MASK = 0x100;
const ESCAPE = 0x1b;

function maskTrailBytes(units: Uint16Array, encoding: string, lowest: number): void {
  const hasDigitTrails = encoding.startsWith('gb');
  for (let i = 0; i < units.length - 1; i++) {
    if (!isLeadByte(units[i] as number, encoding)) continue;
    const trail = units[i + 1] as number;
    if (trail >= lowest || (hasDigitTrails && trail >= 0x30 && trail <= 0x39)) units[++i] = trail | MASK;
  }
}

/** Masks ISO-2022-JP from each shift out of ASCII to the end of the shift back. */
function maskShifted(units: Uint16Array): void {
  let shifted = false;
  let escapeEnd = 0;
  for (let i = 0; i < units.length; i++) {
    if (units[i] === ESCAPE) {
      shifted = units[i + 1] === 0x24 || units[i + 2] === 0x49;
      escapeEnd = i + 3;
    }
    if (shifted || i < escapeEnd) units[i] = (units[i] as number) | MASK;
  }
}

/**
 * The document with one character per code unit, so that offsets translate to bytes. Only real ASCII looks like
 * ASCII: a byte inside a longer character is raised by 0x100, which writing it as latin1 undoes.
 */
export function scannableText(bytes: Uint8Array, encoding: string): string {
  const buffer = asBuffer(bytes);
  if (isUtf16(encoding)) {
    const whole = buffer.subarray(0, buffer.length & ~1);
    return (encoding === 'utf-16be' ? Buffer.from(whole).swap16() : whole).toString('utf16le');
  }
  const lowestTrail = LOWEST_TRAIL_BYTE[encoding];
  if (lowestTrail === undefined && encoding !== 'iso-2022-jp') return buffer.toString('latin1');
  const units = new Uint16Array(bytes);
  if (lowestTrail === undefined) maskShifted(units);
  else maskTrailBytes(units, encoding, lowestTrail);
  return Buffer.from(units.buffer).toString('utf16le');
}
