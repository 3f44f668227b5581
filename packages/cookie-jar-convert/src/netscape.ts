import {
  attempt,
  checked,
  clampTime,
  dottedDomain,
  isExpired,
  keyOf,
  LINE_END,
  MAX_LINE_LENGTH,
  readDomain,
  readFlag,
  readTime,
  refuse,
} from './fields.js';
import type { Cookie, CookieFile, WriteOptions } from './types.js';

const TITLE = '# Netscape HTTP Cookie File';
const HTTP_ONLY = /^#HttpOnly_/i;
/** The value is all that follows the name, so it may hold spaces. */
const SPACED_FIELDS = /^(\S+)\s+(\S+)\s+(\S+)\s+(\S+)\s+(\S+)\s+(\S+)(?:\s+(.*))?$/s;

/** Unlike `trim`, this leaves the spaces outside ASCII, which belong to a value. */
export function trimBlanks(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
  return text.slice(0, end).replace(/^[ \t]+/, '');
}

/** A spreadsheet can quote every field. Quotes around a value alone are part of it. */
export function unquote(line: string): string {
  if (!line.startsWith('"')) return line;
  const cells = line.split('\t').map((cell) => /^"(.*)"$/s.exec(cell)?.[1]?.replaceAll('""', '"') ?? cell);
  return cells.join('\t');
}

function fieldsOf(line: string): string[] {
  const tabbed = line.split('\t').map(trimBlanks);
  // Only tabs can mark an empty expiry or name, or a path with a space.
  const isTabbed = tabbed.length >= 6 && /^\S+\t\S+\t\/[^\t]*\t\S+\t\S*$/.test(tabbed.slice(0, 5).join('\t'));
  if (isTabbed && tabbed.length <= 7) return tabbed;
  if (isTabbed) refuse(`expected 7 fields, found ${tabbed.length}`);
  return (
    SPACED_FIELDS.exec(line)?.slice(1) ??
    refuse(
      `expected 7 fields (domain, subdomains, path, secure, expiry, name, value), found ${line.split(/\s+/).length}`,
    )
  );
}

/** Undefined for a blank line or a comment. */
function readLine(raw: string): Cookie | undefined {
  // Files that were joined have a byte order mark, which counts as a space here, in the middle.
  const line = trimBlanks(unquote(trimBlanks(raw.trimStart())));
  const httpOnly = HTTP_ONLY.test(line);
  if (line === '' || (line.startsWith('#') && !httpOnly)) return undefined;
  if (line.length > MAX_LINE_LENGTH) refuse(`longer than the limit of ${MAX_LINE_LENGTH} characters`);
  const [domain = '', subdomains, path = '', secure, expiry, name = '', value = ''] = fieldsOf(
    line.replace(HTTP_ONLY, ''),
  );
  return checked({
    name,
    value,
    domain: readDomain(domain),
    hostOnly: !readFlag(subdomains, 'the second field (subdomains)'),
    path,
    secure: readFlag(secure, 'the fourth field (secure)'),
    httpOnly,
    expires: readTime(expiry),
  });
}

function lineOf(cookie: Cookie, { plainHttpOnly }: WriteOptions): string {
  return [
    (cookie.httpOnly && !plainHttpOnly ? '#HttpOnly_' : '') + dottedDomain(cookie),
    cookie.hostOnly ? 'FALSE' : 'TRUE',
    cookie.path,
    cookie.secure ? 'TRUE' : 'FALSE',
    cookie.expires === undefined ? 0 : Math.floor(clampTime(cookie.expires) / 1000),
    cookie.name,
    cookie.value,
  ].join('\t');
}

export function parseNetscape(text: string): CookieFile {
  const problems: string[] = [];
  const cookies = text
    .split(LINE_END)
    .flatMap((line, index) => attempt(`line ${index + 1}`, problems, () => readLine(line)) ?? []);
  return { format: 'netscape', cookies, problems };
}

export function formatNetscape(cookies: readonly Cookie[], options: WriteOptions): string {
  return [TITLE, '', ...cookies.map((cookie) => lineOf(cookie, options)), ''].join('\n');
}

export function updateNetscape(text: string, changes: Map<string, Cookie>, options: WriteOptions): string {
  const kept = text.split(LINE_END).filter((line) => {
    const cookie = attempt('', [], () => readLine(line));
    return !cookie || !changes.has(keyOf(cookie));
  });
  if (kept.at(-1) === '') kept.pop();
  const now = Date.now();
  const live = [...changes.values()].filter((cookie) => !isExpired(cookie, now));
  return [...kept, ...live.map((cookie) => lineOf(cookie, options)), ''].join(
    LINE_END.exec(text)?.[0] ?? '\n',
  );
}
