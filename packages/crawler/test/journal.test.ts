import {
  appendFileSync,
  cpSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { crawl } from '@nget/crawler';
import { file, readTree, redirect, serve, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';

const page = (...urls) => file(urls.map((url) => `<a href="${url}">.</a>`).join(''), { type: 'text/html' });
const naming = { trustServerNames: true, adjustExtension: 'all', hostFolder: false };
const UPDATE = { timestamping: 'conditional' };
const RESUME = { onExisting: 'resume' };

/** The server is the proxy of the crawl, so the URLs are the same on any port. */
async function site() {
  const routes = {
    '/': page(
      '/a',
      '/old',
      '/index.html',
      '/x.html?',
      '/x',
      '/x.html',
      '/blog',
      '/gone',
      '//u:secret@other.test/',
    ),
    '/a': page('/b#top', '/blog/f.bin'),
    '/b': page('/', '/later'),
    '/old': redirect('/b'),
    '/x': page('/a', '/x'),
    '/x.html': page('/b'),
    '/blog': file('a file, then a folder'),
    '/blog/f.bin': file('bytes'),
  };
  routes['/index.html'] = routes['/'];
  const bodies = [];
  const server = await serve((request, response, recorded) => {
    const { pathname } = new URL(request.url);
    response.on('finish', () => response.statusCode === 200 && bodies.push(pathname));
    (routes[pathname] ?? (() => response.writeHead(404).end()))(request, response, recorded);
  });
  async function mirror(directory, settings = {}, stopAfter = Infinity) {
    const stop = new AbortController();
    const saved = [];
    const onEvent = ({ type, result }) => {
      if (
        type === 'finish' &&
        result.outcome === 'saved' &&
        saved.push(new URL(result.finalUrl).pathname) >= stopAfter
      )
        stop.abort();
    };
    bodies.length = 0;
    const http = { proxies: { http: server.origin } };
    const all = { directory, http, naming, maxDepth: Infinity, links: 'local', journal: true, ...settings };
    await crawl([{ url: new URL('http://site.test/') }], all, { signal: stop.signal, onEvent });
    const tree = Object.entries(readTree(directory, 'utf8')).filter(([path]) => !path.startsWith('.nget/'));
    return { saved, bodies: bodies.toSorted(), tree: Object.fromEntries(tree) };
  }
  return { routes, mirror };
}

const journalIn = (directory) => join(directory, '.nget', readdirSync(join(directory, '.nget'))[0]);

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9])(
  'a crawl stopped after %i files resumes to the same tree',
  async (count) => {
    const { mirror } = await site();
    const whole = await mirror(tempDir());
    const directory = tempDir();
    const first = await mirror(directory, {}, count);
    appendFileSync(journalIn(directory), '{"saved":3,"pa');
    const second = await mirror(directory, RESUME);
    expect(second.tree).toEqual(whole.tree);
    expect([...first.saved, ...second.bodies].sort()).toEqual(whole.bodies);
  },
);

test.each([UPDATE, RESUME, { ...UPDATE, ...RESUME }, { onExisting: 'skip' }])(
  'an unchanged site sends no body under %j',
  async (settings) => {
    const { mirror } = await site();
    const directory = tempDir();
    const { tree } = await mirror(directory);
    for (let round = 0; round < 2; round++)
      expect(await mirror(directory, settings)).toMatchObject({ bodies: [], tree });
  },
);

test('an update fetches what changed, and mends the links of pages that did not', async () => {
  const { routes, mirror } = await site();
  const directory = tempDir();
  await mirror(directory);
  routes['/later'] = page('/a');
  routes['/x'] = page('/x.html');
  delete routes['/blog/f.bin'];
  const { bodies, tree } = await mirror(directory, UPDATE);
  expect(bodies).toEqual(['/later', '/x']);
  expect(tree['b.html']).toContain('"later.html"');
  expect(tree['a.html']).toContain('"http://site.test/blog/f.bin"');
  const fresh = (await mirror(tempDir())).tree;
  for (const path of ['a.html', 'b.html', 'later.html', 'x.html']) expect(tree[path]).toBe(fresh[path]);
});

test('a file that was removed or replaced is fetched again', async () => {
  const { mirror } = await site();
  const directory = tempDir();
  const { tree } = await mirror(directory);
  rmSync(join(directory, 'a.html'));
  writeFileSync(join(directory, 'blog/f.bin'), 'cut');
  utimesSync(join(directory, 'b.html'), 1, 1);
  expect(await mirror(directory, UPDATE)).toMatchObject({ bodies: ['/a', '/b', '/blog/f.bin'], tree });
});

test('resuming a second crawl does not count the files of the first', async () => {
  const { routes, mirror } = await site();
  const directory = tempDir();
  await mirror(directory);
  routes['/b'] = page('/a');
  await mirror(directory, {}, 1);
  expect((await mirror(directory, RESUME)).tree).toEqual((await mirror(tempDir())).tree);
});

test('the journal holds no password, and one from a later release is left alone', async () => {
  const { mirror } = await site();
  const directory = tempDir();
  await mirror(directory);
  const text = readFileSync(journalIn(directory), 'utf8');
  expect(text).not.toContain('secret');
  writeFileSync(journalIn(directory), text.replace('"version":1', '"version":2'));
  await expect(mirror(directory, RESUME)).rejects.toThrow('a later release');
});

test('a journal of version 1 opens whole', async () => {
  const { mirror } = await site();
  const directory = tempDir();
  const fixture = join(import.meta.dirname, 'fixtures/journal-v1');
  cpSync(fixture, directory, { recursive: true });
  // A checkout keeps no modification times.
  const mtime = Number(/"mtime":(\d+)/.exec(readFileSync(journalIn(directory), 'utf8'))[1]);
  for (const path of Object.keys(readTree(directory))) utimesSync(join(directory, path), mtime, mtime);
  expect(await mirror(directory, UPDATE)).toMatchObject({ bodies: [], tree: (await mirror(tempDir())).tree });
});
