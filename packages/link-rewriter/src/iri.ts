import { isUtf8 } from 'node:buffer';
import { decode, encodingOf } from './encoding.js';

/** The second byte of a character may look like ASCII. */
const ESCAPED_CHARACTERS = /(?:%[89a-f][\da-f](?:%[4-7][\da-f]|[@-~])?)+/gi;

/** A URL whose escapes stand for text in `charset`, with those of UTF-8 in their place. What is UTF-8 stays. */
export function escapesToUtf8(url: string, charset: string): string {
  return url.replace(ESCAPED_CHARACTERS, (escapes: string): string => {
    const bytes = Buffer.from(
      escapes.replace(/%(..)/g, (_escape, hex: string) => String.fromCharCode(Number.parseInt(hex, 16))),
      'latin1',
    );
    const text = isUtf8(bytes) ? undefined : decode(bytes, encodingOf(charset) ?? 'utf-8');
    return text === undefined || text.includes('\ufffd') ? escapes : encodeURI(text);
  });
}
