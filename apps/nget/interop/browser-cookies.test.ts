import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readTree, runNget, serve, startProgram, tempDir, waitFor } from '@nget/test-server';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';

const SITE = 'http://www.example.test';
const converter = join(import.meta.dirname, '../bin/nget-convert-cookiefile.js');
const SET = [
  'sid=a%2Fb==; HttpOnly; Max-Age=9000; Path=/',
  'theme=dark; Domain=example.test; Path=/',
  'empty=; Max-Age=9000; Path=/app',
  'ma\xc3\x9f=gr\xc3\xb6\xc3\x9fe; Path=/',
  'far=1; Max-Age=9000; Path=/far',
];
const PAIRS = ['empty=', 'ma\xc3\x9f=gr\xc3\xb6\xc3\x9fe', 'sid=a%2Fb==', 'theme=dark'];
const CHROMIUM = {
  executablePath: '/usr/bin/chromium',
  args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--password-store=basic'],
};

/** The browsers' proxy, which answers every request itself, so that none leaves the machine. */
async function site() {
  const server = await serve(({ url }, response) => {
    // Chromium writes its cookies after 512 changes, or else only after 30 seconds.
    const filler = Array.from(
      { length: 100 },
      (_, index) => `f${index}=${server.requests.length}; Max-Age=9000`,
    );
    const cookies = url === `${SITE}/set` ? SET : url === 'http://filler.test/' ? filler : [];
    response.writeHead(200, { 'set-cookie': cookies, 'content-type': 'text/html' }).end('ok');
  });
  const sent = () =>
    server.requests
      .findLast(({ url }) => url === `${SITE}/app/x`)
      ?.headers.cookie?.split('; ')
      .sort();
  const home = tempDir();
  const env = { PATH: process.env.PATH, HOME: home, DBUS_SESSION_BUS_ADDRESS: 'disabled:' };
  // With no PATH, no key store can be asked.
  const ownEnv = { HOME: home, PATH: home, http_proxy: server.origin };
  const convert = (...args) =>
    startProgram(process.execPath, [converter, ...args], { env: ownEnv, cwd: home }).result;
  return {
    server,
    home,
    env,
    sent,
    convert,
    written: (source) =>
      waitFor(async () => {
        await sleep(500);
        const { stdout } = await convert('--cookies-from-browser', source, '-');
        return stdout.includes('\tsid\t') && stdout.includes('\ttheme\t');
      }, 180_000),
    async check(source) {
      const args = ['-qO-', '--cookies-from-browser', source, `${SITE}/app/x`];
      expect(await runNget(args, { env: ownEnv })).toMatchObject({ status: 0, stderr: '' });
      expect(sent()).toEqual(PAIRS);
      const { stdout } = await convert('--cookies-from-browser', source, '--domain', 'www.example.test', '-');
      expect(stdout).not.toContain('filler');
      expect(stdout).toContain('\n.example.test\tTRUE\t/\tFALSE\t0\ttheme\tdark\n');
      const expiry = /^#HttpOnly_www.example.test\tFALSE\t\/\tFALSE\t(\d+)\tsid/m.exec(stdout)?.[1];
      expect(Math.abs(Number(expiry) - Date.now() / 1000 - 9000)).toBeLessThan(1000);
    },
  };
}

test('Firefox, while it is open and after a crash', async () => {
  const { server, home, env, written, check } = await site();
  const root = join(home, '.mozilla/firefox');
  const profile = join(root, 'x.work');
  mkdirSync(profile, { recursive: true });
  writeFileSync(join(root, 'profiles.ini'), '[Profile0]\nName=work\nIsRelative=1\nPath=x.work\nDefault=1\n');
  const port = Number(new URL(server.origin).port);
  const prefs = {
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': port,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': port,
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
    'network.dns.disabled': true,
    'network.trr.mode': 5,
    'network.connectivity-service.enabled': false,
    'network.captive-portal-service.enabled': false,
    'dom.security.https_first': false,
    'browser.sessionstore.interval': 500,
  };
  const lines = Object.entries(prefs).map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`);
  writeFileSync(join(profile, 'user.js'), lines.join(''));
  const firefox = startProgram(
    'firefox-esr',
    ['--headless', '--no-remote', '--profile', profile, `${SITE}/set`],
    {
      env: { ...env, MOZ_CRASHREPORTER_DISABLE: '1' },
      timeoutMs: 0,
    },
  );
  await waitFor(() => existsSync(join(profile, 'sessionstore-backups/recovery.jsonlz4')), 180_000);
  await written('firefox');
  await check('firefox:work');
  firefox.child.kill('SIGKILL');
  await firefox.result;
  const before = readTree(profile, 'base64');
  expect(before['cookies.sqlite-wal']).toBeTruthy();
  await check(`firefox:${profile}`);
  expect(readTree(profile, 'base64')).toEqual(before);
});

test("Chromium, while it is open and after it has closed, and then Playwright's state", async () => {
  const { server, home, env, sent, convert, written, check } = await site();
  const root = join(home, '.config/chromium');
  const launch = { ...CHROMIUM, env, proxy: { server: server.origin } };
  const context = await chromium.launchPersistentContext(root, launch);
  onTestFinished(() => context.close());
  const page = await context.newPage();
  await page.goto(`${SITE}/set`);
  for (let count = 0; count < 6; count++) await page.goto('http://filler.test/');
  await written('chromium');
  await check('chromium');
  await context.close();
  const before = readTree(join(root, 'Default'), 'base64');
  await check(`chromium:${join(root, 'Default')}`);
  expect(readTree(join(root, 'Default'), 'base64')).toEqual(before);

  await convert('--to', 'playwright', '--cookies-from-browser', 'chromium:Default', 'state.json');
  const browser = await chromium.launch(launch);
  onTestFinished(() => browser.close());
  const restored = await browser.newContext({ storageState: join(home, 'state.json') });
  server.requests.length = 0;
  const tab = await restored.newPage();
  await tab.goto(`${SITE}/app/x`);
  expect(sent()).toEqual(PAIRS);
  expect(await tab.evaluate('document.cookie')).not.toContain('sid');
});
