// The Set-Cookie3 lines of Perl's LWP and Python's LWPCookieJar.
import { attempt, checked, LINE_END, MAX_LINE_LENGTH, readDomain, readTime, refuse } from './fields.js';
import type { Pair } from './header.js';
import type { Cookie, CookieFile } from './types.js';

const LABEL = /^Set-Cookie3:/i;
const WORD = /([^=;]*)(?:=\s*(?:"((?:[^"\\]|\\.)*)"\s*|([^;]*)))?(?:;|$)/gy;

export function isLwp(text: string): boolean {
  return /^[ \t]*(#LWP-Cookies-|Set-Cookie3:)/im.test(text.slice(0, MAX_LINE_LENGTH).trimStart());
}

function readLine(line: string): Cookie | undefined {
  if (line === '' || line.startsWith('#')) return undefined;
  if (!LABEL.test(line)) refuse('expected Set-Cookie3: at the start');
  if (line.length > MAX_LINE_LENGTH) refuse(`longer than the limit of ${MAX_LINE_LENGTH} characters`);
  const [[name, value] = ['', ''], ...words] = [...line.replace(LABEL, '').matchAll(WORD)].map(
    ([, key = '', quoted, bare = '']): Pair => [key.trim(), quoted?.replace(/\\(.)/g, '$1') ?? bare.trim()],
  );
  const fields = new Map(words.map(([key, text]) => [key.toLowerCase(), text]));
  const domain = fields.get('domain') ?? refuse('the domain is missing');
  return checked({
    name,
    value,
    // Both libraries add `.local` to a host without a dot. Only this one is surely not a real name.
    domain: readDomain(domain).replace(/^localhost\.local$/, 'localhost'),
    hostOnly: !domain.startsWith('.'),
    path: fields.get('path') ?? '/',
    secure: fields.has('secure'),
    httpOnly: fields.has('httponly'),
    expires: readTime(fields.get('expires')),
  });
}

export function parseLwp(text: string): CookieFile {
  const problems: string[] = [];
  const cookies = text
    .split(LINE_END)
    .flatMap((line, index) => attempt(`line ${index + 1}`, problems, () => readLine(line.trim())) ?? []);
  return { format: 'lwp', cookies, problems };
}
