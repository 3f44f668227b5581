import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Chromium, runNget, serve, startChromium, type Tab, tempDir } from '@nget/test-server';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cdnRoutes, PAGES, siteRoutes } from './support/awkward-site.js';
import { checkLocalLinks } from './support/local-links.js';
import { viewOf } from './support/view.js';

let browser: Chromium;
let site: Awaited<ReturnType<typeof serve>>;
let cdn: typeof site;
let root: string;
let live: Tab;
let copy: Tab;
let copyHome: string;

beforeAll(async () => {
  cdn = await serve(cdnRoutes());
  site = await serve(siteRoutes(cdn.origin));
  root = tempDir();
  const args = ['-m', '-p', '--span-requisites', '-mc', '4', site.url('/')];
  const { status, stderr } = await runNget(args, { cwd: root, env: { HOME: root } });
  expect(status, stderr).toBe(0);
  copyHome = pathToFileURL(join(root, new URL(site.origin).host, 'index.html')).href;
  browser = await startChromium();
  live = await browser.open(site.url('/'), [site.origin, cdn.origin]);
  // This tab may reach neither server.
  copy = await browser.open(copyHome);
});

afterAll(async () => {
  await Promise.all([browser?.close(), site?.close(), cdn?.close()]);
  rmSync(root, { recursive: true, force: true });
});

async function click({ page }: Tab, name: string) {
  await Promise.all([
    page.waitForEvent('load'),
    page.getByRole('link', { name, exact: true }).click({ timeout: 10_000 }),
  ]);
}

async function visit(tab: Tab, home: string, name: string, label: string) {
  await tab.page.goto(home);
  tab.failures.length = 0;
  await click(tab, name);
  await tab.page.evaluate('document.fonts.ready.then(() => {})');
  await tab.page.mouse.move(1100, 800);
  return viewOf(tab, `awkward ${name} ${label}`);
}

async function expectSamePage(name: string) {
  const [original, copied] = await Promise.all([
    visit(live, site.url('/'), name, 'live'),
    visit(copy, copyHome, name, 'copy'),
  ]);
  expect(live.failures).toEqual([]);
  expect(copy.failures).toEqual([]);
  expect(copied.text).toBe(original.text);
  expect(copied.picture.equals(original.picture), 'it looks the same').toBe(true);
  await click(copy, 'home');
  expect(copy.page.url()).toBe(copyHome);
}

test.each(Object.keys(PAGES))('a click leads to the same page as on the live site: %s', expectSamePage);

test('no local link dangles, and only the page on the second origin stays remote', async () => {
  const { dangling, remote } = await checkLocalLinks(browser, root);
  expect(dangling).toEqual([]);
  expect([...remote]).toEqual([cdn.url('/page')]);
  expect(cdn.requests.map(({ url }) => url)).not.toContain('/page');
});
