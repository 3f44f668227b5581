// One cookie as the JSON formats spell it.
import { isUtf8 } from 'node:buffer';
import { withUsualNames } from './aliases.js';
import { checked, clampTime, dottedDomain, readDomain, readFlag, readTime, refuse } from './fields.js';
import type { Cookie, JsonFormat } from './types.js';

export type JsonObject = Record<string, unknown>;

const SAME_SITE = new Map<string, Cookie['sameSite']>([
  ['strict', 'strict'],
  ['lax', 'lax'],
  ['none', 'none'],
  ['no_restriction', 'none'],
]);
const EXPIRY_FIELDS = ['expirationDate', 'expires', 'expiry', 'maxAge'];

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Node programs fill their jars with header text, in which UTF-8 shows as one character for each byte. */
function fromJarText(text: string): string {
  if (!/[\x80-\xff]/.test(text) || /[\u0100-\uffff]/.test(text)) return text;
  const bytes = Buffer.from(text, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : text;
}

function toJarText(text: string): string {
  return fromJarText(text) === text ? text : Buffer.from(text).toString('latin1');
}

function isJar(format: JsonFormat): boolean {
  return format === 'nget' || format === 'tough-cookie';
}

function expiryOf(entry: JsonObject, format: JsonFormat): number | undefined {
  const { maxAge, creation, lastAccessed } = entry;
  if (maxAge === undefined || maxAge === null) {
    if (readFlag(entry.session, '"session"')) return undefined;
    return readTime(entry.expirationDate ?? entry.expires ?? entry.expiry);
  }
  if (Number.isNaN(Number(maxAge))) refuse('"maxAge" must be a number');
  // Each format's own program counts from this time.
  const start = format === 'tough-cookie' ? (lastAccessed ?? creation) : (creation ?? lastAccessed);
  return clampTime(Number(maxAge) > 0 ? (readTime(start) ?? Date.now()) + Number(maxAge) * 1000 : 0);
}

export function readEntry(given: unknown, format: JsonFormat): Cookie {
  if (!isObject(given)) refuse('expected an object with a name, a value and a domain');
  const entry = isJar(format) ? given : withUsualNames(given);
  const textOf = (field: string, value: unknown): string => {
    if (Number.isSafeInteger(value)) return String(value);
    if (typeof value !== 'string')
      refuse(`"${field}" ${value === undefined ? 'is missing' : 'must be text'}`);
    return isJar(format) ? fromJarText(value) : value;
  };
  // Playwright and Puppeteer take a URL in place of a domain.
  const url = typeof entry.url === 'string' && URL.canParse(entry.url) ? new URL(entry.url) : undefined;
  const domain = textOf('domain', entry.domain ?? url?.hostname).trim();
  const sameSite = SAME_SITE.get(String(entry.sameSite).toLowerCase());
  return checked({
    name: textOf('name', entry.key ?? entry.name ?? (isJar(format) ? '' : undefined)).trim(),
    // tough-cookie leaves out an empty value.
    value: textOf('value', entry.value ?? (isJar(format) ? '' : undefined)),
    domain: readDomain(domain),
    hostOnly: readFlag(entry.hostOnly ?? (!isJar(format) && !domain.startsWith('.')), '"hostOnly"'),
    path: textOf('path', entry.path || (url?.pathname.replace(/[^/]+$/, '') ?? '/')),
    secure: readFlag(entry.secure ?? url?.protocol === 'https:', '"secure"'),
    httpOnly: readFlag(entry.httpOnly, '"httpOnly"'),
    expires: expiryOf(entry, format),
    ...(sameSite && { sameSite }),
  });
}

function fieldsOf(cookie: Cookie, format: JsonFormat, old: JsonObject): JsonObject {
  const { name, value, domain, path, hostOnly, secure, httpOnly, sameSite } = cookie;
  const expires = cookie.expires === undefined ? undefined : clampTime(cookie.expires);
  if (isJar(format)) {
    return {
      key: toJarText(name),
      value: toJarText(value),
      expires: expires && new Date(expires).toISOString(),
      domain,
      path: toJarText(path),
      secure,
      httpOnly,
      hostOnly,
      sameSite,
    };
  }
  const shared = { name, value, domain: dottedDomain(cookie), path, secure, httpOnly };
  const seconds = expires && expires / 1000;
  const session = expires === undefined;
  if (format === 'extension') {
    const site = sameSite === 'none' ? 'no_restriction' : (sameSite ?? 'unspecified');
    return { ...shared, hostOnly, session, expirationDate: seconds, sameSite: site };
  }
  return {
    ...shared,
    // Selenium's name for it is `expiry`.
    ...('expiry' in old ? { expiry: seconds && Math.floor(seconds) } : { expires: seconds ?? -1 }),
    // Browsers refuse None without Secure.
    sameSite: { strict: 'Strict', lax: 'Lax', none: secure ? 'None' : 'Lax' }[sameSite ?? 'lax'],
    ...('session' in old && { session }),
  };
}

/** Keeps the fields of the `old` entry that a Cookie has no place for. */
export function writeEntry(cookie: Cookie, format: JsonFormat, old: JsonObject = {}): JsonObject {
  const entry = { ...old };
  for (const field of EXPIRY_FIELDS) if (field in entry) entry[field] = undefined;
  return Object.assign(entry, fieldsOf(cookie, format, old));
}
