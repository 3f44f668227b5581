import { expect, test } from 'vitest';
import { redirect, serve, startChromium } from '../src/index.js';

test('Chromium reaches only the servers that a test names, and lists what failed', async () => {
  const other = await serve({});
  const byName = other.url('/redirected.png').replace('127.0.0.1', 'localhost');
  const site = await serve({
    '/': (_request, response) =>
      response
        .writeHead(200, { 'content-type': 'text/html' })
        .end(`<img src="${other.url('/a.png')}"><img src="/away"><img src="/gone"><script>oops()</script>`),
    '/away': redirect(byName),
  });
  const tab = await (await startChromium()).open(site.url('/'), [site.origin]);
  expect(new Set(tab.failures)).toEqual(new Set([other.url('/a.png'), byName, site.url('/gone')]));
  expect(tab.errors).toEqual(['oops is not defined']);
  expect(other.requests).toEqual([]);
});
