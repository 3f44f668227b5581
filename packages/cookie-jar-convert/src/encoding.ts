// A server wants back the bytes that it sent, so no code page is ever guessed.
import { isUtf8 } from 'node:buffer';

const ESCAPE_BASE = 0xdc00;

/** Reads UTF-8. In a run of other bytes each becomes one of U+DC80 to U+DCFF, for `encodeBytes` to restore. */
export function decodeBytes(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (isUtf8(buffer)) return buffer.toString();
  return buffer.toString('latin1').replace(/[\x80-\xff]+/g, (run: string): string => {
    const part = Buffer.from(run, 'latin1');
    if (isUtf8(part)) return part.toString();
    return Array.from(part, (byte) => String.fromCharCode(ESCAPE_BASE + byte)).join('');
  });
}

/** The reverse of `decodeBytes`. */
export function encodeBytes(text: string): Buffer {
  const parts = text.split(/([\udc80-\udcff]+)/u);
  return Buffer.concat(parts.map((part, index) => Buffer.from(part, index % 2 ? 'latin1' : 'utf8')));
}

function decodeFile(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows by the zero byte of its first character, which is ASCII in every format.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  return decodeBytes(bytes);
}

/** A file's text, without byte order marks or the end mark of DOS. */
export function textOf(content: string | Uint8Array): string {
  return (typeof content === 'string' ? content : decodeFile(content)).replace(/^\ufeff+|\x1a$/g, '');
}
