// A recording of a browser's traffic. Its cookies are those that the browser held at the end.
import { isWithin, reaches } from './domains.js';
import { attempt, isExpired, keyOf, readDomain, refuse } from './fields.js';
import { pairOf, pairsOf } from './header.js';
import { isObject, type JsonObject, readEntry } from './json-entry.js';
import type { Cookie, CookieFile } from './types.js';

/** The cookies so far, by name and then by key. */
type Held = Map<string, Map<string, Cookie>>;

function objectsIn(parent: unknown, field: string): JsonObject[] {
  const list = isObject(parent) ? parent[field] : undefined;
  return Array.isArray(list) ? list.filter(isObject) : [];
}

/** Firefox joins repeated headers with line ends. */
function headersOf(message: unknown, wanted: string): string[] {
  return objectsIn(message, 'headers')
    .filter(({ name }) => String(name).toLowerCase() === wanted)
    .flatMap(({ value }) => String(value).split('\n'));
}

function hold(held: Held, cookie: Cookie): void {
  held.set(cookie.name, (held.get(cookie.name) ?? new Map<string, Cookie>()).set(keyOf(cookie), cookie));
}

function sentIn(request: JsonObject): JsonObject[] {
  const listed = objectsIn(request, 'cookies');
  const pairs = headersOf(request, 'cookie').flatMap(pairsOf);
  // A list without domains says no more than the header, and may have had its values decoded.
  const isBetter = pairs.length === 0 || listed.some(({ domain }) => domain);
  return isBetter ? listed : pairs.map(([name, value]) => ({ name, value }));
}

function holdSent(held: Held, entry: JsonObject, url: URL): void {
  // Chrome writes the -1 of a session cookie as a date.
  const expires = Date.parse(String(entry.expires)) <= 0 ? undefined : entry.expires;
  const secure = entry.secure ?? url.protocol === 'https:';
  const cookie = readEntry({ ...entry, domain: entry.domain || url.hostname, secure, expires }, 'playwright');
  const known = [...(entry.domain ? [] : (held.get(cookie.name)?.values() ?? []))].filter(
    (each) =>
      reaches(each, cookie.domain) && url.pathname.startsWith(each.path) && !isExpired(each, Date.now()),
  );
  if (!known.some(({ value }) => value === cookie.value))
    hold(held, known[0] ? { ...known[0], value: cookie.value } : cookie);
}

function setIn(response: unknown): JsonObject[] {
  const headers = headersOf(response, 'set-cookie');
  if (headers.length === 0) return objectsIn(response, 'cookies');
  return headers.map((header) => {
    const [first = '', ...rest] = header.split(';');
    const [name, value] = pairOf(first);
    const fields = new Map(
      rest
        .map((text) => pairOf(text.includes('=') ? text : `${text}=`))
        .map(([key, text]) => [key.toLowerCase(), text]),
    );
    const date = Date.parse(fields.get('expires') ?? '');
    return {
      name,
      value,
      domain: fields.get('domain'),
      path: fields.get('path'),
      secure: fields.has('secure'),
      httpOnly: fields.has('httponly'),
      sameSite: fields.get('samesite'),
      maxAge: fields.get('max-age'),
      expires: Number.isNaN(date) ? undefined : new Date(date).toISOString(),
    };
  });
}

function holdSet(held: Held, entry: JsonObject, url: URL, creation: unknown): void {
  const host = readDomain(url.hostname);
  const path = String(entry.path).startsWith('/') ? entry.path : url.pathname.replace(/\/[^/]*$/, '');
  const cookie = readEntry(
    { ...entry, domain: entry.domain || host, hostOnly: !entry.domain, path, creation },
    'playwright',
  );
  // The browser refused a cookie for another site.
  if (cookie.domain === host || (isWithin(host, cookie.domain) && cookie.domain.includes('.')))
    hold(held, cookie);
}

export function isHar(root: unknown): root is { log: JsonObject } {
  return isObject(root) && isObject(root.log) && Array.isArray(root.log.entries);
}

export function parseHar({ log }: { log: JsonObject }): CookieFile {
  const held: Held = new Map();
  const problems: string[] = [];
  for (const [index, { request, response, startedDateTime }] of objectsIn(log, 'entries').entries()) {
    if (!isObject(request) || !URL.canParse(String(request.url))) continue;
    const url = new URL(String(request.url));
    const where = `request ${index + 1}`;
    for (const entry of sentIn(request)) attempt(where, problems, () => holdSent(held, entry, url));
    for (const entry of setIn(response))
      attempt(where, problems, () => holdSet(held, entry, url, startedDateTime));
  }
  if (held.size === 0 && problems.length === 0)
    refuse('this HAR file holds no cookies; in Chrome and Edge, export it "with sensitive data"');
  const now = Date.now();
  const cookies = [...held.values()].flatMap((byKey) => [...byKey.values()]);
  return { format: 'har', cookies: cookies.filter((cookie) => !isExpired(cookie, now)), problems };
}
