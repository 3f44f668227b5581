import { file, readTree, runNget, seededBytes, serve, waitFor } from '@nget/test-server';
import { expect, test } from 'vitest';
import { crawlSite, expectCrawl, images, links } from './site.js';

const site = {
  '/': links('/a', '/b', '/c') + images('/i.png'),
  '/a': links('/', '/d') + images('/j.png'),
  '/b': 'b',
  '/c': 'c',
  '/d': 'd',
  '/i.png': 'i',
  '/j.png': 'j',
};

test('--max-pages counts pages and not what they embed, and leaves working links', () =>
  expectCrawl({
    site,
    flags: '-m -nH --max-pages 2',
    files: ['index.html', 'a.html', 'i.png', 'j.png'],
    requests: ['/', '/a', '/i.png', '/j.png'],
    links: { 'a.html': ['index.html', 'http://site.test/d', 'j.png'] },
    stderr: 'the limit on pages, 2,',
  }));

test.each(['5', '0', 'inf'])('--max-pages %s keeps nothing out of five pages', async (limit) => {
  const { tree, stderr } = await crawlSite({ site, flags: `-m -mc 4 --max-pages ${limit}` });
  expect(Object.keys(tree)).toHaveLength(7);
  expect(stderr).not.toContain('limit');
});

test('--max-pages ends an endless site on many connections', async () => {
  const server = await serve(({ url }, response) =>
    response.setHeader('content-type', 'text/html').end(links(`${url}a`, `${url}b`, `${url}c`)),
  );
  const { status, cwd } = await runNget(['-m', '-mc', '8', '--max-pages', '25', server.url('/')]);
  expect(status).toBe(0);
  expect(Object.keys(readTree(cwd))).toHaveLength(25);
});

test('--max-pages needs a crawl', () =>
  expectCrawl({ site, flags: '--max-pages 2', status: 2, files: [], requests: [], stderr: 'add -r or -m' }));

/** Counts the responses that are open at once. Each waits for `gate`. */
function counting(handler, gate) {
  const load = { open: 0, most: 0 };
  const wrapped = async (request, response, recorded) => {
    load.most = Math.max(load.most, ++load.open);
    response.on('close', () => load.open--);
    await gate?.();
    handler(request, response, recorded);
  };
  return { load, wrapped };
}

test('--max-per-host holds for each host, and leaves the other connections to other hosts', async () => {
  const gate = () => waitFor(() => hosts.every(({ load }) => load.most >= 2));
  const hosts = [counting(file('x'), gate), counting(file('x'), gate)];
  const servers = await Promise.all(hosts.map(({ wrapped }) => serve(wrapped)));
  const urls = servers.flatMap((server, host) => [1, 2, 3, 4, 5, 6].map((n) => server.url(`/${host}-${n}`)));
  const { status, cwd } = await runNget(['-mc', '8', '--max-per-host', '2', ...urls]);
  expect(status).toBe(0);
  expect(Object.keys(readTree(cwd))).toHaveLength(12);
  expect(hosts.map(({ load }) => load.most)).toEqual([2, 2]);
});

test('--max-per-host holds in a crawl', async () => {
  const { load, wrapped } = counting(file('x'), () => waitFor(() => load.most >= 3));
  const paths = Array.from({ length: 12 }, (_, n) => `/${n}`);
  const server = await serve({
    '/': file(links(...paths), { type: 'text/html' }),
    ...Object.fromEntries(paths.map((path) => [path, wrapped])),
  });
  expect((await runNget(['-r', '-mc', '8', '--max-per-host', '3', server.url('/')])).status).toBe(0);
  expect(load.most).toBe(3);
});

test.each([1, 3])('chunks count against --max-per-host %i', async (limit) => {
  const bytes = seededBytes(4 * 1024 * 1024);
  const { load, wrapped } = counting(file(bytes, { bytesPerSecond: bytes.length }));
  const server = await serve(wrapped);
  const args = ['-mc', '8', '-cs', '512k', '--max-per-host', String(limit), server.url('/big')];
  const { status, cwd } = await runNget(args);
  expect(status).toBe(0);
  expect(readTree(cwd).big.equals(bytes)).toBe(true);
  expect(load.most).toBeLessThanOrEqual(limit);
  expect(server.requests).toHaveLength(limit === 1 ? 1 : 8);
});
