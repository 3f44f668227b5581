import { textOf } from './encoding.js';
import { checked, keyOf, refuse } from './fields.js';
import { formatJar, parseJsonCookies, updateJson } from './json.js';
import { formatNetscape, parseNetscape, updateNetscape } from './netscape.js';
import type { Cookie, CookieFile, WriteOptions } from './types.js';

const MAX_FILE_BYTES = 256 * 1024 * 1024;

/** A line of Netscape text can start with a bracket too, as `[::1]` does. */
function isJson(text: string): boolean {
  return /^\s*(\{|\[(?![\da-f]*:))/i.test(text);
}

/** Reads a cookie file of any format. Throws a CookieFileError if it is broken as a whole. */
export function parseCookies(content: string | Uint8Array): CookieFile {
  const text = textOf(content);
  if (text.trim() === '') return { format: undefined, cookies: [], problems: [] };
  if (text.startsWith('SQLite format 3'))
    refuse("this is a browser's database; export its cookies as text or JSON");
  if (isJson(text)) return parseJsonCookies(text);
  const file = parseNetscape(text);
  const start = file.cookies.length === 0 ? text.split(/\r\n?|\n/).findIndex(isJson) : -1;
  return start === -1 ? file : refuse(`line ${start + 1} starts JSON; remove the text around it`);
}

/** Writes Netscape text or Nget's JSON jar. Throws a CookieFileError for a cookie that has a fault. */
export function formatCookies(
  cookies: readonly Cookie[],
  format: 'netscape' | 'nget',
  options: WriteOptions = {},
): string {
  const sound = cookies.map(checked);
  return format === 'nget' ? formatJar(sound) : formatNetscape(sound, options);
}

/**
 * Sets cookies in a file of any format, and removes those given as expired. All else stays: other cookies,
 * comments, unknown fields, and entries that cannot be read.
 */
export function updateCookies(
  content: string | Uint8Array,
  changes: readonly Cookie[],
  options: WriteOptions = {},
): string {
  const text = textOf(content);
  const byKey = new Map(changes.map((cookie) => [keyOf(checked(cookie)), cookie]));
  return isJson(text) ? updateJson(text, byKey) : updateNetscape(text, byKey, options);
}

/** `parseCookies` for a stream, which it stops reading at 256 MiB. */
export async function readCookies(source: AsyncIterable<Uint8Array>): Promise<CookieFile> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) refuse(`larger than the limit of ${MAX_FILE_BYTES} bytes`);
    chunks.push(chunk);
  }
  return parseCookies(Buffer.concat(chunks));
}
