import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import sqlite from 'node-sqlite3-wasm';

const FIREFOX = `CREATE TABLE moz_cookies(originAttributes, host, name, value, path, expiry);
  INSERT INTO moz_cookies VALUES ('', '127.0.0.1', 'id', '1', '/', 4102444800)`;
/** The value is not encrypted, so that no key store is asked. */
const CHROME = `CREATE TABLE meta(key, value); INSERT INTO meta VALUES ('version', '24');
  CREATE TABLE cookies(host_key, name, value, encrypted_value, path, expires_utc);
  INSERT INTO cookies VALUES ('127.0.0.1', 'id', '1', x'', '/', 0)`;

/** Gives a home folder the browser profiles that examples read. */
export function writeProfiles(home: string): void {
  const write = (name: string, text: string = ''): string => {
    const path = join(home, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  };
  write('.mozilla/firefox/profiles.ini', '[Profile0]\nName=default\nPath=default\n');
  write('.config/google-chrome/Local State', '{"profile":{"info_cache":{"Default":{"name":"Work"}}}}');
  for (const [name, statements] of Object.entries({
    '.mozilla/firefox/default/cookies.sqlite': FIREFOX,
    'backup/profile/cookies.sqlite': FIREFOX,
    '.config/google-chrome/Default/Cookies': CHROME,
  })) {
    const database = new sqlite.Database(write(name));
    database.exec(`PRAGMA synchronous=off; ${statements}`);
    database.close();
  }
}
