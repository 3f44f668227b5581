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
import { Mirror } from '@nget/crawler/internal';
import { file, readTree, redirect, serve, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';

const links = (...urls) => urls.map((url) => `<a href="${url}">.</a>`).join('');
const page = (...urls) => file(links(...urls), { type: 'text/html' });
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
    '/old': redirect('/b', 301),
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
  writeFileSync(journalIn(directory), text.replace('"version":2', '"version":3'));
  await expect(mirror(directory, RESUME)).rejects.toThrow('a later release');
});

test.each([1, 2])('a journal of version %i opens whole', async (version) => {
  const { mirror } = await site();
  const directory = tempDir();
  const fixture = join(import.meta.dirname, `fixtures/journal-v${version}`);
  cpSync(fixture, directory, { recursive: true });
  // A checkout keeps no modification times.
  const mtime = Number(/"mtime":(\d+)/.exec(readFileSync(journalIn(directory), 'utf8'))[1]);
  for (const path of Object.keys(readTree(directory))) utimesSync(join(directory, path), mtime, mtime);
  expect(await mirror(directory, UPDATE)).toMatchObject({ bodies: [], tree: (await mirror(tempDir())).tree });
});

/** What the mirror says that the site answered. */
async function answersIn(directory) {
  const mirror = await Mirror.open(directory);
  const answers = { starts: mirror.starts };
  for (const [url, answer] of mirror.answers) {
    const read = 'to' in answer ? undefined : await mirror.read(answer);
    answers[url.replace('http://site.test', '')] = read ? [answer.type, `${read.bytes}`, read.exact] : answer;
  }
  return answers;
}

test('a mirror tells what was served, through moves, stops and updates', async () => {
  const { routes, mirror } = await site();
  const directory = tempDir();
  await mirror(directory, {}, 4);
  await mirror(directory, RESUME);
  const first = await answersIn(directory);
  expect(first).toMatchObject({
    starts: ['http://site.test/'],
    '/index.html': first['/'],
    '/b': ['text/html', links('/', '/later'), true],
    '/x': ['text/html', links('/a', '/x'), true],
    '/old': { to: 'http://site.test/b', status: 301 },
  });
  expect(first['/blog'][1]).toBe('a file, then a folder');
  expect(await answersIn(join(import.meta.dirname, 'fixtures/journal-v2'))).toEqual(first);

  const many = Array.from({ length: 500 }, (_, n) => `//site.test/a#${n}`);
  Object.assign(routes, { '/later': page(...many), '/old': page('/a'), '/x': redirect('/a#top', 308) });
  for (let round = 0; round < 2; round++) {
    await mirror(directory, UPDATE);
    expect(await answersIn(directory)).toEqual({
      ...first,
      '/later': ['text/html', links(...many), true],
      '/old': ['text/html', links('/a'), true],
      '/x': { to: 'http://site.test/a#top', status: 308 },
    });
  }
});

test('a file saved under the URL that led to it is told under the URL that served it', async () => {
  const { routes, mirror } = await site();
  routes['/gone'] = redirect('/kept', 307);
  routes['/kept'] = file('bytes', { type: 'font/woff2' });
  const directory = tempDir();
  await mirror(directory, { naming: { ...naming, trustServerNames: false } });
  expect(await answersIn(directory)).toMatchObject({
    '/gone': { to: 'http://site.test/kept', status: 307 },
    '/kept': ['font/woff2', 'bytes', true],
  });
});
