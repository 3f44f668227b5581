import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Cookie } from '@nget/cookie-jar-convert';
import { isObject, readDomain, readTime } from '@nget/cookie-jar-convert/internal';
import { type Row, readTables, textIn } from './database.js';
import { unpackMozLz4 } from './mozlz4.js';
import type { Profile } from './profiles.js';

/** The first is there while Firefox runs, and the second after it has closed. */
const SESSION_FILES = ['sessionstore-backups/recovery.jsonlz4', 'sessionstore.jsonlz4'];
const SAME_SITE = ['none', 'lax', 'strict'] as const;

function cookieOf(row: Row, expires: number | undefined): Cookie {
  const host = textIn(row.host);
  const sameSite = SAME_SITE[Number(row.sameSite)];
  return {
    name: textIn(row.name),
    value: textIn(row.value),
    domain: readDomain(host),
    hostOnly: !host.startsWith('.'),
    path: textIn(row.path) || '/',
    secure: Boolean(row.isSecure ?? row.secure),
    httpOnly: Boolean(row.isHttpOnly ?? row.httponly),
    expires,
    ...(sameSite && { sameSite }),
  };
}

/** The cookies of containers, and those of one site inside another, would displace an ordinary tab's. */
function isOrdinary({ originAttributes: marks, host }: Row): boolean {
  return Boolean(host) && !(isObject(marks) ? Object.values(marks).some(Boolean) : marks);
}

/** Session cookies are not in the database, but with the tabs that Firefox would restore. */
function sessionRows(folder: string, problems: string[]): Row[] {
  const path = SESSION_FILES.map((name) => join(folder, name)).find((each) => existsSync(each));
  if (!path) return [];
  try {
    const { cookies } = JSON.parse(unpackMozLz4(readFileSync(path)).toString());
    const rows: Row[] = Array.isArray(cookies) ? cookies.filter(isObject) : [];
    // Here each character of a name stands for one byte, while a value is text.
    return rows.map((row) => ({ ...row, name: Buffer.from(textIn(row.name), 'latin1') }));
  } catch {
    problems.push(`session cookies are left out, since ${path} cannot be read`);
    return [];
  }
}

export function readFirefox({ folder, database }: Profile, problems: string[]): Cookie[] {
  const [stored = []] = readTables(database, ['moz_cookies']);
  const session = sessionRows(folder, problems);
  // The database comes last and so wins: it is written at once, and the session only now and then.
  return [
    ...session.filter(isOrdinary).map((row) => cookieOf(row, undefined)),
    ...stored.filter(isOrdinary).map((row) => cookieOf(row, readTime(row.expiry))),
  ];
}
