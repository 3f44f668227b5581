import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { redirect, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';
import { download } from '../src/index.js';
import { createPalette } from '../src/report/palette.js';
import { Progress } from '../src/report/progress.js';
import { crawlSite, expectCrawl, links, pathOf, reply, serveSite } from './site.js';

test.each([
  ['-r -O -', '-O can only name the file of a single start URL'],
  ['-k -O .', '-O can only name the file of a single start URL'],
  ['-p -O joined site.test/b', '-O can only name the file of a single start URL'],
  ['-r -I', 'use --spider'],
  ['-r --accept-regex (', '--accept-regex: expected a regular expression (unterminated group), not "("'],
  ['-r --reject-regex [', '--reject-regex: expected a regular expression'],
  ['-r -F *', '-F: expected a regular expression'],
  ['-r -iH http://a.test/', '-iH: expected a host'],
  ['-r -xH a.test,b/c', '-xH: expected a host'],
  ['-r -l -1', '-l: expected a whole number'],
  ['-r -B http://', '-B: '],
])('%s is a usage error', (flags, stderr) =>
  expectCrawl({ site: {}, flags, status: 2, files: [], requests: [], stderr }),
);

test("the manual's mirror", async () => {
  const site = {
    '/crawler/1.1.2/api-reference.html': links('Crawler.html#crawl/2', '../1.0.0/', 'dist/app.css'),
    '/crawler/1.1.2/Crawler.html': links('/crawler/1.1.2/api-reference.html'),
    '/crawler/1.1.2/dist/app.css': '',
  };
  const folder = 'out/site.test/crawler/1.1.2';
  await expectCrawl({
    site,
    start: [],
    flags: '--mirror --url http://site.test/crawler/1.1.2/api-reference.html --no-parent -P out',
    files: Object.keys(site).map((path) => `out/site.test${path}`),
    links: {
      [`${folder}/api-reference.html`]: [
        'Crawler.html#crawl/2',
        'http://site.test/crawler/1.0.0/',
        'dist/app.css',
      ],
      [`${folder}/Crawler.html`]: ['api-reference.html'],
    },
  });
});

test('--spider walks the site, prints the heads and saves nothing', async () => {
  const site = { '/': links('a'), '/a': links('gone', 'i.png'), '/i.png': 'i' };
  const { status, stdout, stderr, tree } = await crawlSite({ site, flags: '--spider' });
  expect([status, tree]).toEqual([8, {}]);
  expect(String(stdout).match(/^HTTP\/1.1 200/gm)).toHaveLength(3);
  expect(stderr).toContain('http://site.test/gone: the server answered 404');
});

test.each([
  ['-H Authorization:secret -H Cookie:a=secret', 'http://site.test/'],
  ['--user me --password secret --auth-no-challenge -b a=secret', 'http://site.test/'],
  ['--auth-no-challenge', 'http://me:secret@site.test/'],
])('with %s %s, secrets stay on their origin and the body with its URL', async (flags, url) => {
  const site = {
    '/': links('a', 'away', 'http://other.test/', 'http://site.test:81/'),
    '/a': links('gone'),
    '/away': redirect('http://other.test/moved', 307),
    'http://other.test/': links('http://site.test/back'),
    ...{ 'http://other.test/moved': '', 'http://site.test:81/': '', '/back': '' },
  };
  const { requests, tree, stderr } = await crawlSite({
    site,
    start: [url],
    flags: `-m -sH --post-data x=1 ${flags}`,
  });
  expect(requests.map(pathOf)).toEqual(expect.arrayContaining(Object.keys(site)));
  for (const request of requests) {
    const { headers, method, body } = request;
    const path = pathOf(request);
    expect(`${method} ${body}`, path).toBe(path === '/' ? 'POST x=1' : 'GET ');
    expect('content-type' in headers, path).toBe(path === '/');
    expect('authorization' in headers, path).toBe(path.startsWith('/'));
    if (!path.startsWith('/')) expect(headers.cookie, path).toBeUndefined();
    expect(headers.referer ?? '').not.toContain('secret');
  }
  expect(JSON.stringify(tree) + stderr).not.toContain('secret');
});

const MOVING = { '/': links('blog', 'blog/x.png', 'gone'), '/blog': 'page', '/blog/x.png': 'image' };

test('the last JSON line of a URL names its file', async () => {
  const { stdout } = await crawlSite({ site: MOVING, flags: '-r --json' });
  const lines = String(stdout).trim().split('\n');
  const { file } = JSON.parse(lines.findLast((line) => line.includes('"url":"http://site.test/blog"')));
  expect(readFileSync(file, 'utf8')).toBe('page');
});

test('download() gives the URLs named, then those found, each with its final file', async () => {
  const { proxy } = await serveSite({ ...MOVING, '/old': redirect('/') });
  const cwd = tempDir();
  const url = ['site.test/old', 'http://', 'site.test/#top', 'site.test/'];
  const options = { proxy, cwd, recursive: true, trustServerNames: true, '-nH': true, rejectRegex: /none/ };
  const results = await download({ url, env: {}, ...options });
  expect(results.map(({ url, outcome, file }) => [url, outcome, file && relative(cwd, file)])).toEqual([
    ['http://site.test/old', 'skipped', undefined],
    ['http://', 'failed', undefined],
    [expect.stringMatching(/^http:..site.test.(#top)?$/), 'saved', 'index.html'],
    [expect.stringMatching(/^http:..site.test.(#top)?$/), 'saved', 'index.html'],
    ['http://site.test/blog', 'saved', expect.stringMatching(/^blog-\w{8}$/)],
    ['http://site.test/blog/x.png', 'saved', 'blog/x.png'],
    ['http://site.test/gone', 'failed', undefined],
  ]);
});

test('the display counts the pages done, queued and failed', () => {
  const progress = new Progress(createPalette(false));
  const result = { url: 'http://site.test/', outcome: 'saved', size: 1, received: 1, durationMs: 1 } as const;
  progress.onEvent({ type: 'finish', id: 0, result });
  progress.onEvent({ type: 'frontier', done: 1200, queued: 3400, failed: 56 });
  expect(progress.frame(79, 10).at(-1)).toContain('1200 done, 3400 queued, 56 failed');
});

test('pages large enough for the worker threads are followed and converted', async () => {
  const padding = '<p>text</p>'.repeat(100_000);
  const names = [0, 1, 2, 3, 4];
  await expectCrawl({
    site: Object.fromEntries(names.map((n) => [`/${n}`, padding + links(`/${(n + 1) % 5}`)])),
    start: ['/0'],
    flags: '-m -nH -mc 4',
    files: names.map((n) => `${n}.html`),
    links: { '3.html': ['4.html'], '4.html': ['0.html'] },
  });
});

test('a page that cannot be converted sets the exit status', async () => {
  const cwd = tempDir();
  const remove = (request, response, recorded) => {
    rmSync(join(cwd, 'index.html'));
    reply(200)(request, response, recorded);
  };
  const { status, stderr } = await crawlSite(
    { site: { '/': links('a'), '/a': remove }, flags: '-m -nH' },
    cwd,
  );
  expect(status).toBe(3);
  expect(stderr).toMatch(/^nget: .*index\.html/m);
});

test("-c removes the part that a kill left of a page, and keeps another's file of that name", async () => {
  const site = { '/': links('/a', '/b'), '/a': 'page a', '/b': 'page b' };
  const cwd = tempDir();
  writeFileSync(join(cwd, 'a.html.part'), 'page a');
  writeFileSync(join(cwd, 'b.html.part'), 'notes');
  const { tree } = await crawlSite({ site, flags: '-m -nH -c' }, cwd);
  expect(Object.keys(tree)).toEqual(['a.html', 'b.html', 'b.html.part', 'index.html']);
});
