import { existsSync, lstatSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTree, tempDir, waitFor } from '@nget/test-server';
import { expect, test } from 'vitest';
import { type CrawlScenario, crawlSite, expectCrawl, images, links, linksIn, reply } from './site.js';

const DEEP = { '/a/b/': links('c/d.html', '/top.png'), '/a/b/c/d.html': links('../'), '/top.png': 'top' };
const BLOG = { '/blog': 'page', '/blog/x.png': 'image' };
const PAGE = { '/p': images('i.png') + links('q'), '/i.png': 'i', '/q': 'q' };

const SCENARIOS: Record<string, CrawlScenario> = {
  'a file, then a folder of its name': {
    site: { '/': links('blog', 'blog/x.png'), ...BLOG },
    flags: '-r -k -nH',
    files: ['index.html', 'blog-#', 'blog/x.png'],
    links: { 'index.html': ['blog-#', 'blog/x.png'] },
    texts: { 'blog-#': 'page' },
    stderr: 'Moved blog to blog-#\n',
  },
  'a folder, then a file of its name': {
    site: { '/': links('blog/x.png', 'blog'), ...BLOG },
    flags: '-r -k -nH',
    files: ['index.html', 'blog-#', 'blog/x.png'],
    links: { 'index.html': ['blog/x.png', 'blog-#'] },
  },
  'names that differ by case, where case does not count': {
    site: { '/': links('a.png', 'A.png'), '/a.png': 'lower', '/A.png': 'upper' },
    flags: '-m -nH --restrict-file-names windows',
    files: ['index.html', 'A.png', 'a-#.png'],
    texts: { 'A.png': 'upper', 'a-#.png': 'lower' },
  },
  'a file keeps its case when it makes way for a folder': {
    site: { '/': links('Blog', 'blog/x.png'), '/Blog': 'page', '/blog/x.png': 'image' },
    flags: '-r -nH --restrict-file-names windows',
    files: ['index.html', 'Blog-#', 'blog/x.png'],
  },
  'names that differ by query': {
    site: { '/': links('p?a=1#x', 'p?a=2', 'i.png?v=2'), '/p?a=1': '1', '/p?a=2': '2', '/i.png?v=2': 'i' },
    flags: '-m -nH',
    files: ['index.html', 'p?a=1.html', 'p?a=2.html', 'i.png?v=2.png'],
    links: { 'index.html': ['p%3Fa=1.html#x', 'p%3Fa=2.html', 'i.png%3Fv=2.png'] },
  },
  'queries that are dropped': {
    site: { '/': links('p?b', 'p?a'), '/p?a': 'a', '/p?b': 'b' },
    flags: '-m -nH -nQ',
    files: ['index.html', 'p.html', 'p-#.html'],
    links: { 'index.html': ['p-#.html', 'p.html'] },
    texts: { 'p.html': 'a', 'p-#.html': 'b' },
  },
  '-nd keeps equal names apart, and the start page keeps its own': {
    site: { '/long/': links('/', '/b/x.png', '/a/x.png'), '/': 'home', '/a/x.png': 'a', '/b/x.png': 'b' },
    start: ['/long/'],
    flags: '-m -nd',
    files: ['index.html', 'index-#.html', 'x.png', 'x-#.png'],
    links: { 'index.html': ['index-#.html', 'x-#.png', 'x.png'] },
    texts: { 'x.png': 'a' },
  },
  'a folder and its index page share one file': {
    site: { '/': links('d/index.html', 'd/'), '/d/': links('/'), '/d/index.html': links('/') },
    flags: '-m -nH',
    files: ['index.html', 'd/index.html'],
    links: { 'index.html': ['d/index.html', 'd/index.html'], 'd/index.html': ['../index.html'] },
  },
  'the host is the first folder': {
    site: DEEP,
    start: ['/a/b/'],
    flags: '-m --protocol-directories',
    files: ['a/b/index.html', 'a/b/c/d.html', 'top.png'].map((path) => `http/site.test/${path}`),
    links: { 'http/site.test/a/b/index.html': ['c/d.html', '../../top.png'] },
  },
  '--cut-dirs': {
    site: DEEP,
    start: ['/a/b/'],
    flags: '-m -nH --cut-dirs 2',
    files: ['index.html', 'c/d.html', 'top.png'],
    links: { 'index.html': ['c/d.html', 'top.png'], 'c/d.html': ['../index.html'] },
  },
  '-r without -k makes links absolute': {
    site: { '/': links('a#x'), '/a': 'a' },
    flags: '-r',
    files: ['site.test/index.html', 'site.test/a'],
    links: { 'site.test/index.html': ['http://site.test/a#x'] },
  },
  '-k alone saves one page under its plain name': {
    site: PAGE,
    start: ['/p'],
    flags: '-k',
    files: ['p'],
    links: { p: ['http://site.test/i.png', 'http://site.test/q'] },
  },
  '-p alone converts links': {
    site: PAGE,
    start: ['/p'],
    flags: '-p',
    files: ['site.test/p', 'site.test/i.png'],
    links: { 'site.test/p': ['i.png', 'http://site.test/q'] },
    stderr: 'Converted the links in 1 file.',
  },
  '-O names the start page': {
    site: PAGE,
    start: ['/p'],
    flags: '-p -O out/page.html',
    files: ['out/page.html', 'site.test/i.png'],
    links: { 'out/page.html': ['../site.test/i.png', 'http://site.test/q'] },
  },
  '-O may lie outside the folder of -P': {
    site: PAGE,
    start: ['/p'],
    flags: '-p -nH -P files -O ../page.html',
    files: ['page.html', 'files/i.png'],
    links: { 'page.html': ['files/i.png', 'http://site.test/q'] },
  },
  '-E without a crawl changes only the name': {
    site: { ...PAGE, '/x.cgi': reply(200, 'x', 'text/plain') },
    start: ['/p', '/x.cgi'],
    flags: '-E -F \\.CGI$',
    files: ['p.html', 'x.cgi.html'],
    texts: { 'p.html': PAGE['/p'] },
  },
  '-F reads text as HTML': {
    site: { '/': links('a.txt', 'b.txt'), '/a.txt': links('a'), '/b.txt': links('b'), '/a': '', '/b': '' },
    flags: '-m -nH -F a\\.txt',
    files: ['index.html', 'a.txt.html', 'b.txt', 'a.html'],
  },
  '-B applies to the start page only, and keeps its password out': {
    site: { '/': links('a'), '/base/a': links('/c/d'), '/c/d': links('e'), '/c/e': '' },
    flags: '-r -nH -B http://me:secret@site.test/base/',
    files: ['index.html', 'base/a', 'c/d', 'c/e'],
    links: { 'index.html': ['http://site.test/base/a'] },
  },
  'a failed link becomes absolute': {
    site: { '/': links('gone', 'a'), '/a': '' },
    flags: '-m -nH',
    status: 8,
    files: ['index.html', 'a.html'],
    links: { 'index.html': ['http://site.test/gone', 'a.html'] },
  },
};

test.each(Object.entries(SCENARIOS))('%s', (_name, scenario) => expectCrawl(scenario));

const LONG = 'n'.repeat(300);
const AWKWARD = [
  ...['/b/x.png', '/a/x.png', '/blog', '/blog/x.png', '/blog.html', '/Blog', '/f.part', '/f', '/f.part.nget'],
  ...[`/${LONG}1`, `/${LONG}2`, `/${LONG}1/x`, `/${LONG}2/x`, `/q?${LONG}1`, `/q?${LONG}2`],
  ...['/..%2f..%2fout', '/%2e%2e%2fout/x', '/..%5cout', '/q?/../../out', '//out', '/%00', '/a%20%23%25%22'],
];
const AWKWARD_SITE = {
  '/': links(...AWKWARD.map((path) => `http://site.test${path}`)),
  ...Object.fromEntries(AWKWARD.map((path) => [path, path])),
};

test.each(['-m -nH', '-r -k -nH', '-m -nd'])('%s loses nothing, and a second run agrees', async (mode) => {
  const flags = `${mode} -P deep/down`;
  const { status, stderr, tree, cwd } = await crawlSite({ site: AWKWARD_SITE, flags });
  expect(status, stderr).toBe(0);
  const targets = linksIn(tree['deep/down/index.html']).map(
    (link) => `deep/down/${decodeURIComponent(link)}`,
  );
  expect(targets.map((path) => tree[path])).toEqual(AWKWARD);
  expect(Object.keys(tree)).toHaveLength(AWKWARD.length + 1);
  for (const again of ['-mc 8', '-c']) {
    expect((await crawlSite({ site: AWKWARD_SITE, flags: `${flags} ${again}` }, cwd)).tree).toEqual(tree);
  }
});

test('-nc leaves each of two rivals its own file', async () => {
  const site = { '/': links('b/x.png', 'a/x.png'), '/a/x.png': 'a', '/b/x.png': 'b' };
  const { tree, cwd } = await crawlSite({ site, flags: '-r -nd' });
  expect((await crawlSite({ site, flags: '-r -nd -nc' }, cwd)).tree).toEqual(tree);
});

test('nothing is written through a symbolic link', async () => {
  const [cwd, outside] = [tempDir(), tempDir()];
  writeFileSync(join(outside, 'kept'), 'kept');
  mkdirSync(join(cwd, 'real'));
  symlinkSync(outside, join(cwd, 'real/folder'));
  for (const name of ['a.png', 'b.png.part']) symlinkSync(join(outside, 'kept'), join(cwd, name));
  symlinkSync(join(outside, 'new'), join(cwd, 'c.png'));
  const paths = ['/real/folder/x.png', '/a.png', '/b.png', '/c.png'];
  const site = { '/': images(...paths), ...Object.fromEntries(paths.map((path) => [path, 'image'])) };
  const { status, stderr, tree } = await crawlSite({ site, flags: '-m -nH' }, cwd);
  expect(readTree(outside, 'utf8')).toEqual({ kept: 'kept' });
  expect(status).toBe(3);
  expect(stderr).toContain('symbolic link');
  expect(linksIn(tree['index.html'])).toEqual([`http://site.test${paths[0]}`, 'a.png', 'b.png', 'c.png']);
  expect(lstatSync(join(cwd, 'a.png')).isFile()).toBe(true);
});

test('a symbolic link is noticed beside a folder that differs only by case', async (context) => {
  const [cwd, outside] = [tempDir(), tempDir()];
  symlinkSync(outside, join(cwd, 'a'));
  if (existsSync(join(cwd, 'A'))) context.skip('this disk ignores case');
  const site = { '/': images('A/x.png', 'a/y.png'), '/A/x.png': 'x', '/a/y.png': 'y' };
  const { status } = await crawlSite({ site, flags: '-m -nH --restrict-file-names windows' }, cwd);
  expect([status, readTree(outside)]).toEqual([3, {}]);
});

test('a list names its pages, but not the same file twice nor a stream', async () => {
  const list = join(tempDir(), 'list');
  writeFileSync(list, 'site.test/a\tpage\nsite.test/b\tpage\nsite.test/c\t-\n');
  const site = { '/a': 'a', '/b': 'b', '/c': 'c' };
  await expectCrawl({
    site,
    start: [],
    flags: `-k -i ${list}`,
    status: 3,
    files: ['page', 'page-#'],
    texts: { page: 'a', 'page-#': 'b' },
    stderr: 'a crawl saves only regular files',
  });
});

test('pages that pass through one gate at the same time stay apart', async () => {
  const back = ['/a', '/b'];
  const gated = (name) => async (request, response) => {
    if (request.headers.cookie) return reply(200, name)(request, response);
    // The gate knows its visitors only by their order.
    await waitFor(() => back[0] === `/${name}`);
    response.writeHead(302, { location: '/gate' }).end();
  };
  const gate = async (_request, response) => {
    const headers = { location: back.shift(), 'set-cookie': 'in=1' };
    await waitFor(() => back.length === 0);
    response.writeHead(302, headers).end();
  };
  await expectCrawl({
    site: { '/': links('a', 'b'), '/a': gated('a'), '/b': gated('b'), '/gate': gate },
    flags: '-m -nH -mc 2',
    files: ['a.html', 'b.html', 'index.html'],
    links: { 'index.html': ['a.html', 'b.html'] },
    texts: { 'a.html': 'a', 'b.html': 'b' },
  });
});
