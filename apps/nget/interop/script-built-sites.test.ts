import { extname } from 'node:path';
import { file, readTree, runNget, serve, startChromium } from '@nget/test-server';
import { expect, test } from 'vitest';
import { generate } from './support/generators.js';
import { browse } from './support/replay.js';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
  '.json': 'application/json',
};
const PAGES = { home: '/', about: '/about', faq: '/guide/faq' };
const SANDBOX = process.getuid?.() === 0 ? [] : ['--no-render-sandbox'];

/** As static hosts do: `.html` may be left out, and an app's one page answers for its routes. */
function host(folder, isApp) {
  const files = readTree(folder);
  return serve((request, response, recorded) => {
    const path = decodeURIComponent(request.url.split('?')[0].slice(1));
    const names = [path, `${path}.html`, `${path}index.html`, isApp && !extname(path) && 'index.html'];
    const name = names.find((each) => files[each]);
    if (name) file(files[name], { type: TYPES[extname(name)] })(request, response, recorded);
    else response.writeHead(404).end();
  });
}

test.each(['vite', 'vitepress', 'next'])(
  'a site built by %s works from its mirror, with the origin stopped',
  async (name) => {
    const server = await host(await generate(name), name === 'vite');
    const { cwd, status, stderr } = await runNget(['-m', '--render', ...SANDBOX, server.url('/')], {
      timeoutMs: 300_000,
    });
    expect(status, stderr).toBe(0);
    await server.close();
    const { origin, stop } = await browse(cwd);
    const chromium = await startChromium();

    async function shows(page, title) {
      await page.getByText(`Text of ${title}`).first().waitFor();
      await page.waitForFunction(
        (alt) => document.querySelector(`img[alt=${alt}]`)?.naturalWidth === 40,
        title,
      );
      expect(new URL(page.url()).pathname).toBe(PAGES[title]);
    }

    // The first page that this profile opens is a deep one.
    const { page, errors } = await chromium.openUnrouted(origin + PAGES.faq);
    const failures = [];
    page.on('response', (response) => response.status() >= 400 && failures.push(response.url()));
    page.on('requestfailed', (request) => {
      // Routers cancel their own prefetches.
      if (request.failure().errorText !== 'net::ERR_ABORTED') failures.push(request.url());
    });
    await shows(page, 'faq');
    for (const [title, path] of Object.entries(PAGES)) {
      await page.goto(origin + path, { waitUntil: 'networkidle' });
      await shows(page, title);
    }

    await page.evaluate('window.stayed = true');
    for (const title of ['about', 'home', 'faq', 'home']) {
      await page
        .getByRole('link', { name: `To ${title}` })
        .first()
        .click();
      await shows(page, title);
    }
    if (name === 'vitepress') await page.getByRole('button', { name: 'Search' }).click();
    await page.locator('input[type=search]').fill('zebra');
    await page.locator('a.result').first().click();
    await shows(page, 'faq');
    expect(await page.evaluate('window.stayed'), 'the router loaded no page afresh').toBe(true);

    if (name === 'vite') {
      await page.goto(`${origin}/users/7`);
      await page.getByText('A route that no link leads to').waitFor();
    }
    expect({ failures, errors, missing: await stop() }).toEqual({ failures: [], errors: [], missing: [] });
  },
);
