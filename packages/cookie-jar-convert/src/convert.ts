import { domainFilter } from './domains.js';
import { textOf } from './encoding.js';
import { checked, keyOf, LINE_END, refuse } from './fields.js';
import { parseHeader } from './header.js';
import { formatJar, formatState, parseJsonCookies, updateJson } from './json.js';
import { isLwp, parseLwp } from './lwp.js';
import { formatNetscape, parseNetscape, updateNetscape } from './netscape.js';
import { parseTable } from './table.js';
import { type Cookie, type CookieFile, isEditable, type ReadOptions, type WriteOptions } from './types.js';

const MAX_FILE_BYTES = 256 * 1024 * 1024;

/** A line of Netscape text can start with a bracket too, as `[::1]` does. */
function isJson(text: string): boolean {
  return /^\s*(\{|\[(?![\da-f]*:))/i.test(text);
}

function parseText(text: string, domains: readonly string[]): CookieFile {
  if (text.trim() === '') return { format: undefined, cookies: [], problems: [] };
  if (text.startsWith('SQLite format 3'))
    refuse("this is a browser's database; read its profile with --cookies-from-browser BROWSER:FOLDER");
  if (isJson(text)) return parseJsonCookies(text, domains);
  const file = parseNetscape(text);
  if (file.cookies.length > 0) return file;
  if (isLwp(text)) return parseLwp(text);
  const start = text.split(LINE_END).findIndex(isJson);
  if (start !== -1) refuse(`line ${start + 1} starts JSON; remove the text around it`);
  return parseTable(text) ?? parseHeader(text, domains) ?? file;
}

/** Reads a cookie file of any format. Throws a CookieFileError if it is broken as a whole. */
export function parseCookies(content: string | Uint8Array, { domains = [] }: ReadOptions = {}): CookieFile {
  const isWanted = domainFilter(domains);
  const file = parseText(textOf(content), domains);
  return { ...file, cookies: file.cookies.filter(isWanted) };
}

/** Writes Netscape text, Nget's jar or Playwright's state. Throws a CookieFileError for a cookie that has a fault. */
export function formatCookies(
  cookies: readonly Cookie[],
  format: 'netscape' | 'nget' | 'playwright',
  options: WriteOptions = {},
): string {
  const sound = cookies.map(checked);
  if (format === 'playwright') return formatState(sound);
  return format === 'nget' ? formatJar(sound) : formatNetscape(sound, options);
}

/**
 * Sets cookies in Netscape text or a JSON list or jar, and removes those given as expired. All else stays: other cookies,
 * comments, unknown fields, and entries that cannot be read.
 */
export function updateCookies(
  content: string | Uint8Array,
  changes: readonly Cookie[],
  options: WriteOptions = {},
): string {
  const text = textOf(content);
  if (!isEditable(parseText(text, ['localhost']))) refuse('a file of this format can only be read');
  const byKey = new Map(changes.map((cookie) => [keyOf(checked(cookie)), cookie]));
  return isJson(text) ? updateJson(text, byKey) : updateNetscape(text, byKey, options);
}

/** `parseCookies` for a stream, which it stops reading at 256 MiB. */
export async function readCookies(
  source: AsyncIterable<Uint8Array>,
  options: ReadOptions = {},
): Promise<CookieFile> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) refuse(`larger than the limit of ${MAX_FILE_BYTES} bytes`);
    chunks.push(chunk);
  }
  return parseCookies(Buffer.concat(chunks), options);
}
