import { isUtf8 } from 'node:buffer';
import { createDecipheriv, createHash } from 'node:crypto';
import { type Cookie, decodeBytes } from '@nget/cookie-jar-convert';
import { readDomain, readTime } from '@nget/cookie-jar-convert/internal';
import { type Browser, HOW_TO_EXPORT } from './browsers.js';
import { type Row, readTables, textIn } from './database.js';
import { type KeySource, keySources } from './key-store.js';
import type { Profile } from './profiles.js';
import type { BrowserSettings } from './types.js';

/** A cookie whose value is still encrypted. */
interface Sealed {
  cookie: Cookie;
  bytes: Buffer;
  /** What its plain text starts with. */
  prefix: Buffer;
}

const SAME_SITE = ['none', 'lax', 'strict'] as const;
const MARK_LENGTH = 3;
/** From this version of the database on, the hash of a cookie's host comes before its value. */
const HASHED_VERSION = 24;

function cookieOf(row: Row): Cookie {
  const host = textIn(row.host_key);
  const sameSite = SAME_SITE[Number(row.samesite)];
  return {
    name: textIn(row.name),
    value: textIn(row.value),
    domain: readDomain(host),
    hostOnly: !host.startsWith('.'),
    path: textIn(row.path),
    secure: Boolean(row.is_secure),
    httpOnly: Boolean(row.is_httponly),
    expires: readTime(row.expires_utc),
    ...(sameSite && { sameSite }),
  };
}

/** Windows has a key of 256 bits, and the other systems one of 128. */
function decrypt(bytes: Buffer, key: Buffer): Buffer {
  if (key.length === 16) {
    const cipher = createDecipheriv('aes-128-cbc', key, Buffer.alloc(16, ' '));
    return Buffer.concat([cipher.update(bytes), cipher.final()]);
  }
  const cipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, 12)).setAuthTag(bytes.subarray(-16));
  return Buffer.concat([cipher.update(bytes.subarray(12, -16)), cipher.final()]);
}

/** Undefined for a wrong key, which now and then passes the cipher's own check. */
function plainValue({ bytes, prefix }: Sealed, key: Buffer): string | undefined {
  try {
    const plain = decrypt(bytes.subarray(MARK_LENGTH), key);
    const fits = prefix.length > 0 ? prefix.equals(plain.subarray(0, prefix.length)) : isUtf8(plain);
    return fits ? decodeBytes(plain.subarray(prefix.length)) : undefined;
  } catch {
    return undefined;
  }
}

/** Fills in values, asking each source only while some are left. Resolves to those, and the reasons. */
async function unseal(sealed: Sealed[], sources: readonly KeySource[]): Promise<[Sealed[], string[]]> {
  const reasons: string[] = [];
  let left = sealed;
  for (const source of sources) {
    if (left.length === 0) break;
    const key = await source();
    reasons.push(typeof key === 'string' ? key : 'the key does not fit');
    if (typeof key === 'string') continue;
    left = left.filter((each) => {
      const value = plainValue(each, key);
      each.cookie.value = value ?? '';
      return value === undefined;
    });
  }
  return [left, reasons];
}

function count({ length }: readonly Sealed[]): string {
  return length === 1 ? '1 cookie' : `${length} cookies`;
}

export async function readChromium(
  browser: Browser,
  { folder, database }: Profile,
  settings: BrowserSettings,
  isWanted: (cookie: Cookie) => boolean,
  problems: string[],
): Promise<Cookie[]> {
  const [rows = [], meta = []] = readTables(database, ['cookies', 'meta']);
  const isHashed = Number(textIn(meta.find(({ key }) => key === 'version')?.value)) >= HASHED_VERSION;
  const cookies = new Set<Cookie>();
  const sealed: Sealed[] = [];
  for (const row of rows) {
    const cookie = cookieOf(row);
    // A partitioned cookie belongs to one site inside another.
    if (row.top_frame_site_key || !isWanted(cookie)) continue;
    cookies.add(cookie);
    if (!(row.encrypted_value instanceof Uint8Array) || row.encrypted_value.length === 0) continue;
    const prefix = isHashed ? createHash('sha256').update(textIn(row.host_key)).digest() : Buffer.alloc(0);
    sealed.push({ cookie, bytes: Buffer.from(row.encrypted_value), prefix });
  }
  function leaveOut(left: readonly Sealed[], problem: string): void {
    for (const { cookie } of left) cookies.delete(cookie);
    if (left.length > 0) problems.push(`${problem}; ${HOW_TO_EXPORT}`);
  }
  const markOf = ({ bytes }: Sealed): string => bytes.toString('latin1', 0, MARK_LENGTH);
  const sources = keySources(browser, folder, settings);
  for (const [mark, places] of sources) {
    const marked = sealed.filter((each) => markOf(each) === mark);
    const [left, reasons] = await unseal(marked, places);
    leaveOut(left, `cannot decrypt ${count(left)} of ${browser.title} (${reasons.join(', and ')})`);
  }
  const locked = sealed.filter((each) => !sources.has(markOf(each)));
  leaveOut(locked, `${browser.title} has locked ${count(locked)} to itself`);
  return [...cookies];
}
