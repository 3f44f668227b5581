// Made-up profiles and stand-ins for the key stores. The interop tests read what real browsers wrote.
import { createCipheriv, createHash, pbkdf2Sync } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { tempDir } from '@nget/test-server';
import sqlite from 'node-sqlite3-wasm';
import { expect, test } from 'vitest';
import { readBrowserCookies } from '../src/index.js';

const HOST = 'a.test';
const PLAIN = Buffer.concat([createHash('sha256').update(HOST).digest(), Buffer.from('secret')]);

function write(path, text = '') {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

function sealed(mark, password, rounds = 1, plain = PLAIN) {
  const key = pbkdf2Sync(password, 'saltysalt', rounds, 16, 'sha1');
  const cipher = createCipheriv('aes-128-cbc', key, ' '.repeat(16));
  return Buffer.concat([Buffer.from(mark), cipher.update(plain), cipher.final()]);
}

function chromiumProfile(folder, values, version = 24) {
  const database = new sqlite.Database(write(join(folder, 'Network/Cookies')));
  database.exec(`PRAGMA synchronous=off; CREATE TABLE meta(key, value); INSERT INTO meta VALUES ('version', '${version}');
    CREATE TABLE cookies(host_key, name, value, encrypted_value, path, expires_utc)`);
  for (const [name, bytes] of Object.entries(values))
    database.run("INSERT INTO cookies VALUES (?, ?, '', ?, '/', 0)", [HOST, name, bytes]);
  database.close();
}

function user(platform = 'linux') {
  const home = tempDir();
  const env = { HOME: home, PATH: join(home, 'bin'), LOCALAPPDATA: home, SystemRoot: home };
  const asked = join(home, 'asked');
  return {
    home,
    program: (path, script) =>
      chmodSync(write(join(home, path), `#!/bin/sh\necho "$@" >> "${asked}"\n${script}`), 0o755),
    asked: () => (existsSync(asked) ? readFileSync(asked, 'utf8') : ''),
    async read(source, domains?) {
      const { cookies, problems } = await readBrowserCookies(source, { env, platform, domains, cwd: home });
      return [...cookies.map(({ name, value }) => `${name}=${value}`), ...problems];
    },
  };
}

test.each([
  ['chrome', 'linux', '.config/google-chrome', 'secret-tool', 'lookup application chrome'],
  [
    'brave',
    'linux',
    '.config/BraveSoftware/Brave-Browser',
    'kwallet-query',
    'Brave Safe Storage --folder Brave Keys',
  ],
  [
    'edge',
    'darwin',
    'Library/Application Support/Microsoft Edge',
    'security',
    '-s Microsoft Edge Safe Storage',
  ],
])('%s on %s asks the key store, and only if it must', async (browser, platform, root, program, question) => {
  const me = user(platform);
  const value = platform === 'darwin' ? sealed('v10', 'pw', 1003) : sealed('v11', 'pw');
  chromiumProfile(join(me.home, root, 'Default'), { sid: value });
  expect(await me.read(browser)).toEqual([expect.stringContaining(`${program} is not installed`)]);
  me.program(`bin/${program}`, 'echo pw');
  expect([await me.read(browser, ['b.test']), me.asked()]).toEqual([[], '']);
  expect(await me.read(browser)).toEqual(['sid=secret']);
  expect(me.asked()).toContain(question);
  me.program(`bin/${program}`, 'echo wrong');
  expect(await me.read(browser)).toEqual([expect.stringContaining('the key does not fit')]);
});

test('on Windows, DPAPI opens the key, and locked cookies are left alone', async () => {
  const me = user('win32');
  const root = join(me.home, 'Google/Chrome/User Data');
  const [key, nonce] = [Buffer.alloc(32, 7), Buffer.alloc(12, 1)];
  const cipher = createCipheriv('aes-256-gcm', key, nonce);
  const sid = Buffer.concat([
    Buffer.from('v10'),
    nonce,
    cipher.update(PLAIN),
    cipher.final(),
    cipher.getAuthTag(),
  ]);
  chromiumProfile(join(root, 'Default'), { sid, locked: Buffer.from('v20....') });
  write(join(root, 'Local State'), JSON.stringify({ os_crypt: { encrypted_key: btoa('DPAPIblob') } }));
  me.program(
    'System32/WindowsPowerShell/v1.0/powershell.exe',
    `read -r blob; [ "$blob" = ${btoa('blob')} ] && echo ${key.toString('base64')}`,
  );
  expect(await me.read('chrome')).toEqual([
    'sid=secret',
    expect.stringMatching(/^Chrome has locked 1 cookie to itself; copy the table/),
  ]);
});

test('a profile is found by default, by name and by folder', async () => {
  const me = user();
  const root = join(me.home, '.config/chromium');
  chromiumProfile(join(root, 'Default'), { old: sealed('v10', 'peanuts', 1, Buffer.from('secret')) }, 23);
  chromiumProfile(join(root, 'Profile 1'), { work: sealed('v10', 'peanuts') });
  const profile = { last_used: 'Profile 1', info_cache: { 'Profile 1': { name: 'Work' } } };
  write(join(root, 'Local State'), JSON.stringify({ profile }));
  for (const name of ['', ':work', ':Profile 1', `:${root}`, ':~/.config/chromium/Profile 1'])
    expect(await me.read(`Chromium${name}`)).toEqual(['work=secret']);
  expect(await me.read('chromium:Default')).toEqual(['old=secret']);
  await expect(me.read('chromium:play')).rejects.toThrow(
    'no profile "play" with cookies; it has "Work", "Default"',
  );
  await expect(me.read('firefox')).rejects.toThrow('found no profile of Firefox');
  await expect(me.read('lynx')).rejects.toThrow('must be one of firefox,');
  write(join(me.home, 'broken/cookies.sqlite'), 'x'.repeat(4096));
  await expect(me.read('firefox:broken')).rejects.toThrow('is not a cookie database');
});

test("Firefox's containers are left out, and a damaged session file is reported", async () => {
  const me = user();
  const root = join(me.home, '.mozilla/firefox');
  write(join(root, 'profiles.ini'), '[Profile0]\r\nName=main\r\nPath=x.main\r\n');
  write(join(root, 'x.main/sessionstore.jsonlz4'), 'mozLz40\0\x09\0\0\0\x10');
  const database = new sqlite.Database(write(join(root, 'x.main/cookies.sqlite')));
  database.exec(`CREATE TABLE moz_cookies(originAttributes, host, name, value, path, expiry);
    INSERT INTO moz_cookies VALUES ('', 'a.test', 'sid', 'mine', '/', 4102444800),
    ('^userContextId=2', 'a.test', 'sid', 'other', '/', 4102444800), ('', 'a.test', 'old', '1', '/', 5)`);
  database.close();
  expect(await me.read('firefox:main')).toEqual([
    'sid=mine',
    expect.stringContaining('session cookies are left out'),
  ]);
});
