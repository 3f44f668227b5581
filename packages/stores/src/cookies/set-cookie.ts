import { isIP } from 'node:net';
import { type Cookie, decodeBytes, faultOf } from '@nget/cookie-jar-convert';
import { canonicalDomain, defaultPath, getPublicSuffix, parse } from 'tough-cookie';

export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

function scopeOf(host: string, attribute: string | null): Pick<Cookie, 'domain' | 'hostOnly'> | undefined {
  if (!attribute) return { domain: host, hostOnly: true };
  // tough-cookie throws on what cannot be a host name.
  if (!URL.canParse(`http://${attribute}`)) return undefined;
  const domain = canonicalDomain(attribute) ?? '';
  // As in browsers, an address or a public suffix can name itself, but nothing under it.
  if (isIP(host) || !getPublicSuffix(domain, { ignoreError: true })) {
    return domain === host ? { domain, hostOnly: true } : undefined;
  }
  return `.${host}`.endsWith(`.${domain}`) ? { domain, hostOnly: false } : undefined;
}

function keepsPrefixPromise({ name, secure, hostOnly, path }: Cookie): boolean {
  if (/^__Host-/i.test(name)) return secure && hostOnly && path === '/';
  return secure || !/^__Secure-/i.test(name);
}

/** The cookie that a Set-Cookie header sets, or undefined if it is refused. */
export function acceptCookie(url: URL, header: string, classic: boolean = false): Cookie | undefined {
  // Decoded first, or trimming would take the byte 0xA0 off the end of a UTF-8 character.
  const parsed = parse(decodeBytes(Buffer.from(header, 'latin1')), { loose: true });
  const scope = parsed && scopeOf(hostOf(url), parsed.domain);
  if (!parsed || !scope || (parsed.secure && url.protocol !== 'https:')) return undefined;
  const { key: name, value, secure, httpOnly, maxAge, expires } = parsed;
  const date = expires instanceof Date ? expires.getTime() : undefined;
  const dateWins = classic && date !== undefined && /;\s*max-age\s*=.*;\s*expires\s*=/i.test(header);
  const cookie: Cookie = {
    name,
    value,
    ...scope,
    path: parsed.path ?? (classic ? url.pathname.replace(/[^/]*$/, '') : defaultPath(url.pathname)),
    secure,
    httpOnly,
    expires: maxAge === null || dateWins ? date : Date.now() + Number(maxAge) * 1000,
    sameSite: parsed.sameSite as Cookie['sameSite'],
  };
  return keepsPrefixPromise(cookie) && !faultOf(cookie) ? cookie : undefined;
}
