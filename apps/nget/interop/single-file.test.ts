import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Chromium, file, runNget, serve, startChromium, startNginx } from '@nget/test-server';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cdnRoutes, PAGES, siteRoutes } from './support/awkward-site.js';
import { EMBEDDING_PAGES, embeddingRoutes } from './support/embedding-site.js';
import { looksSame, viewOf } from './support/view.js';

let browser: Chromium;

beforeAll(async () => {
  browser = await startChromium();
});

afterAll(async () => {
  await browser?.close();
});

async function save(url: string) {
  const { status, stderr, cwd } = await runNget(['--single-file', '-mc', '4', '-O', 'page.html', url]);
  expect(status, stderr).toBe(0);
  return pathToFileURL(join(cwd, 'page.html')).href + new URL(url).hash;
}

/** Saves a page and looks at it live, then stops the servers and compares the file. Resolves to its text. */
async function expectSameOffline(url: string, servers: { origin: string; close(): Promise<unknown> }[]) {
  const name = `single ${new URL(url).pathname.slice(0, 50)}`;
  const saved = await save(url);
  const live = await browser.open(
    url,
    servers.map(({ origin }) => origin),
  );
  const original = await viewOf(live, `${name} live`);
  await live.close();
  await Promise.all(servers.map((server) => server.close()));

  const copy = await browser.open(saved);
  const copied = await viewOf(copy, `${name} copy`);
  // The policy in the file would stop a request before it is made, so its complaints count too.
  const complaints = (await copy.page.consoleMessages()).map((message) => message.text().slice(0, 300));
  expect(complaints.filter((text) => /Content Security Policy|Unsafe attempt/i.test(text))).toEqual([]);
  expect(copy.failures).toEqual([]);
  expect(copy.errors).toEqual(live.errors);
  expect(copied.text).toBe(original.text);
  expect(await looksSame(copy, copied.picture, original.picture), 'it looks the same').toBe(true);
  await copy.close();
  return copied.text;
}

const awkward = Object.entries(PAGES).filter(([name]) => !/^odd page|another|long/.test(name));

test.each(awkward)('offline, the file looks like the live page: %s', async (_name, path) => {
  const cdn = await serve(cdnRoutes());
  const site = await serve(siteRoutes(cdn.origin));
  expect(await expectSameOffline(site.url(path), [site, cdn])).toContain('home');
});

test.each(Object.entries(EMBEDDING_PAGES))('offline, the file works like %s', async (path, text) => {
  const other = await serve({
    '/page': file('<!doctype html><script>try{parent.document.body.append("reached")}catch{}</script>Far', {
      type: 'text/html',
    }),
  });
  const site = await serve(embeddingRoutes(other.origin));
  expect(await expectSameOffline(site.url(path), [site, other])).toMatch(text);
});

test.each(['library/turtle.html', 'tutorial/introduction.html'])(
  "Python's %s works offline",
  async (path) => {
    const nginx = await startNginx({ root: '/usr/share/doc/python3.11/html' });
    expect(await expectSameOffline(nginx.url(`/${path}`), [nginx])).toContain('Python');
  },
);

test('scripts reach no server from the file, and a fragment stays inside its frame', async () => {
  const server = await serve({
    '/': file('<iframe src=frame></iframe>', { type: 'text/html' }),
    '/frame': file('<a href="#end">down</a><p id=end>End', { type: 'text/html' }),
  });
  const saved = await save(server.url('/'));
  server.requests.length = 0;
  const { page } = await browser.open(saved, [server.origin]);
  await page.evaluate((url) => fetch(url).catch(() => {}), server.url('/ping'));
  await page.frameLocator('iframe').getByText('down').click();
  expect(await page.frameLocator('iframe').locator(':target').innerText()).toBe('End');
  expect(server.requests).toEqual([]);
});

test('offline, the pages of a mirror show their styles and images, and lead to each other', async () => {
  const page = (name: string, link: string) =>
    file(`<link rel=stylesheet href=/s.css><h1>${name}</h1><img src=/i.svg><a href="${link}">on</a>`, {
      type: 'text/html',
    });
  const site = await serve({
    '/': page('home', '/docs/a?v=1'),
    '/docs/a': page('a', '/'),
    '/s.css': file('h1{color:rgb(1,2,3)}', { type: 'text/css' }),
    '/i.svg': file('<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>', {
      type: 'image/svg+xml',
    }),
  });
  const { status, stderr, cwd } = await runNget(['--single-file', '-m', '-nH', site.url('/')]);
  expect(status, stderr).toBe(0);
  await site.close();
  const copy = await browser.open(pathToFileURL(join(cwd, 'index.html')).href);
  const shown = `[document.querySelector('h1')].flatMap((h) => [h.textContent, getComputedStyle(h).color, document.images[0].naturalWidth])`;
  for (const name of ['a', 'home']) {
    await copy.page.click('a');
    await copy.page.waitForLoadState();
    expect(await copy.page.evaluate(shown)).toEqual([name, 'rgb(1, 2, 3)', 7]);
  }
  expect(copy.failures).toEqual([]);
  await copy.close();
});
