// Exports call the same few fields by many names.

/** In lower case and without punctuation, the best first. The `raw` ones are Cookie Quick Manager's. */
const ALIASES = Object.entries({
  name: ['nameraw', 'name', 'cookiename', 'key'],
  value: ['contentraw', 'value', 'cookievalue', 'content'],
  domain: ['hostraw', 'domain', 'host', 'hostkey', 'hostname', 'cookiedomain'],
  url: ['url'],
  path: ['pathraw', 'path', 'cookiepath'],
  secure: ['sendforraw', 'secure', 'issecure'],
  httpOnly: ['httponlyraw', 'httponly', 'ishttponly'],
  hostOnly: ['thisdomainonlyraw', 'hostonly', 'ishostonly'],
  session: ['session', 'issession'],
  sameSite: ['samesiteraw', 'samesite'],
  expires: [
    'expiresraw',
    'expirationdate',
    'expires',
    'expiry',
    'expiration',
    'expirationtime',
    'expirydate',
    'expiresat',
    'expiresutc',
    'expiresmaxage',
  ],
});

function plain(key: string): string {
  return key.toLowerCase().replace(/[^a-z]/g, '');
}

/** The usual name of a field or a column, if it is one that a cookie has. */
export function fieldNamed(key: string): string | undefined {
  return ALIASES.find(([, names]) => names.includes(plain(key)))?.[0];
}

/** Adds each field under its usual name, where the entry has it only under another. */
export function withUsualNames(entry: Record<string, unknown>): Record<string, unknown> {
  const values = new Map(Object.entries(entry).map(([key, value]) => [plain(key), value]));
  const usual = { ...entry };
  for (const [field, names] of ALIASES)
    usual[field] ??= names.map((name) => values.get(name)).find((value) => value !== undefined);
  // Cookie Quick Manager writes the host as `https://.example.com/`.
  if (typeof usual.domain === 'string') usual.domain = usual.domain.replace(/^https?:\/\/([^/]*).*/s, '$1');
  return usual;
}
