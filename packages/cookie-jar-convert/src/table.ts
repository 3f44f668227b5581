// The table of cookies that is copied from a browser's developer tools.
import { fieldNamed } from './aliases.js';
import { attempt, LINE_END, refuse } from './fields.js';
import { readEntry } from './json-entry.js';
import { trimBlanks, unquote } from './netscape.js';
import type { Cookie, CookieFile } from './types.js';

type Columns = readonly (string | undefined)[];

const START = ['name', 'value', 'domain', 'path', 'expires', 'size'];
const CHROME_AND_FIREFOX = [...START, 'httpOnly', 'secure', 'sameSite'];
const SAFARI = [...START, 'secure', 'httpOnly', 'sameSite'];

function titlesOf(cells: readonly string[]): Columns | undefined {
  const columns = cells.map(fieldNamed);
  return ['name', 'value', 'domain'].every((field) => columns.includes(field)) ? columns : undefined;
}

function looksLikeRow([, , domain = '', path = '']: readonly string[]): boolean {
  return /^[^\s/]+$/.test(domain) && path.startsWith('/');
}

function readRow(cells: readonly string[], titles: Columns | undefined): Cookie {
  if (!titles && (cells.length < 5 || !looksLikeRow(cells)))
    refuse('expected a name, a value, a domain, a path and an expiry, with tabs between them');
  // Only Safari gives the size a unit.
  const columns = titles ?? (/B$/.test(cells[5] ?? '') ? SAFARI : CHROME_AND_FIREFOX);
  const entry = Object.fromEntries(columns.map((field, index) => [field ?? '', cells[index] ?? '']));
  return readEntry(entry, 'playwright');
}

/** Undefined if the text is something else. */
export function parseTable(text: string): CookieFile | undefined {
  const rows = text.split(LINE_END).map((line) => unquote(line).split('\t').map(trimBlanks));
  if (!rows.some((cells) => looksLikeRow(cells) || titlesOf(cells))) return undefined;
  const file: CookieFile = { format: 'table', cookies: [], problems: [] };
  let titles: Columns | undefined;
  for (const [index, cells] of rows.entries()) {
    if (cells.every((cell) => cell === '') || (cells.length === 1 && cells[0]?.startsWith('#'))) continue;
    const found = looksLikeRow(cells) ? undefined : titlesOf(cells);
    titles = found ?? titles;
    const cookie = found
      ? undefined
      : attempt(`line ${index + 1}`, file.problems, () => readRow(cells, titles));
    if (cookie) file.cookies.push(cookie);
  }
  return file;
}
