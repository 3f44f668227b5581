// The fields of a cookie, as every format spells them. Messages never quote a field: it may be a secret.
import { isIPv6 } from 'node:net';
import { domainToASCII } from 'node:url';
import { type Cookie, CookieFileError } from './types.js';

export const LINE_END = /\r\n?|\n/;
export const MAX_LINE_LENGTH = 65_536;
/** Leaves room on the line for the flags and the expiry. */
const MAX_COOKIE_LENGTH = MAX_LINE_LENGTH - 64;
const LATEST = Date.UTC(9999, 11, 31, 23, 59, 59);
/** From 1601, where Chrome's database starts counting, to 1970. */
const CHROME_EPOCH_MS = 11_644_473_600_000;
const ISO_TIME = /^\d{4}-\d\d-\d\d[T ][\d:.]+(Z|[+-]\d\d:?\d\d)$/;
const HTTP_TIME = /^\w{3}, \d\d[ -]\w{3}[ -]\d{4} [\d:]{8} GMT$/;

export function refuse(cause: string): never {
  throw new CookieFileError(cause);
}

/** Runs `read`, and adds a refusal to `problems` instead of throwing it. */
export function attempt<T>(where: string, problems: string[], read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof CookieFileError)) throw error;
    problems.push(`${where}: ${error.message}`);
    return undefined;
  }
}

/** Two cookies with the same key replace each other. */
export function keyOf({ domain, path, name }: Cookie): string {
  return `${domain}\t${path}\t${name}`;
}

export function dottedDomain({ domain, hostOnly }: Cookie): string {
  return hostOnly ? domain : `.${domain}`;
}

/** Wget adds the port to the host. Cookies do not tell ports apart, so it is dropped. */
export function readDomain(text: string): string {
  const bare = text.trim().replace(/^\./, '').toLowerCase();
  const host = isIPv6(bare) ? bare : bare.replace(/:\d+$/, '').replace(/^\[(.*)\]$/, '$1');
  return /[^\x00-\x7f]/.test(host) ? domainToASCII(host) : host;
}

export function readFlag(value: unknown, field: string): boolean {
  const text = String(value ?? false).trim();
  if (/^(true|1|yes|✓|✔)$/i.test(text)) return true;
  return /^(false|0|no|)$/i.test(text) ? false : refuse(`${field} must be TRUE or FALSE`);
}

/** Keeps a time within what every format can hold. 0 is left out because it means a session cookie. */
export function clampTime(time: number): number {
  return Math.min(Math.max(Math.floor(time), 1000), LATEST);
}

/** Milliseconds since 1970, or undefined for a session cookie. A number's size tells its unit. */
export function readTime(value: unknown): number | undefined {
  const text = String(value ?? '').trim();
  // Go and .NET write the first day of year 1 for no time.
  if (/^(|session|infinity|0001-01-01T.*)$/i.test(text)) return undefined;
  if (/^-?\d+([.,]\d+)?(e\+?\d+)?$/i.test(text) || typeof value === 'number') {
    const number = Number(text.replace(',', '.'));
    if (number === 0 || number === -1) return undefined;
    if (number > CHROME_EPOCH_MS * 1000) return clampTime(number / 1000 - CHROME_EPOCH_MS);
    return clampTime(number < 1e12 ? Math.round(number * 1000) : number);
  }
  const time = ISO_TIME.test(text) || HTTP_TIME.test(text) ? Date.parse(text) : Number.NaN;
  if (Number.isNaN(time)) refuse('the expiry must be seconds since 1970, a date with a time zone, or 0');
  return clampTime(time);
}

export function isHost(domain: string): boolean {
  return /^[\w-][\w.-]*$/.test(domain) || isIPv6(domain);
}

/** Why a cookie cannot be stored or sent, if it cannot. */
export function faultOf({ name, value, domain, path, expires }: Cookie): string | undefined {
  if (!isHost(domain)) return 'the domain is not a host name';
  if (!path.startsWith('/')) return 'the path must start with /';
  if (name === '' && value === '') return 'the name is missing';
  if (/[=;]/.test(name)) return 'the name holds = or ;';
  if (Number.isNaN(expires)) return 'the expiry is not a time';
  for (const [field, text] of Object.entries({ name, value, path })) {
    if (/[\x00-\x1f\x7f]/.test(text)) return `the ${field} holds a tab or another control character`;
  }
  const length = name.length + value.length + domain.length + path.length;
  return length > MAX_COOKIE_LENGTH ? `the cookie is longer than ${MAX_COOKIE_LENGTH} characters` : undefined;
}

export function checked(cookie: Cookie): Cookie {
  const fault = faultOf(cookie);
  return fault ? refuse(fault) : cookie;
}

export function isExpired({ expires }: Cookie, now: number): boolean {
  return expires !== undefined && expires <= now;
}
