import { redirect } from '@nget/test-server';
import { expect, test } from 'vitest';
import { crawlSite, expectCrawl, images, links, linksIn, pathOf, reply } from './site.js';

const inlined = (text) => `data:image/png;base64,${btoa(text)}`;
const LOGO = inlined('logo');
const page = (...urls) => `<link rel=stylesheet href=/s.css>${images('/logo.png')}${links(...urls)}`;
const SHARED = ['/s.css', '/logo.png', 'http://cdn.test/back.png'];
const site = {
  '/': page('a#part', '/docs/b', '/notes.txt', 'http://other.test/'),
  '/a': page('/'),
  '/docs/b': page('c', '../a'),
  '/docs/c': page(),
  '/notes.txt': 'notes',
  '/s.css': 'p{background:url(http://cdn.test/back.png)}',
  '/logo.png': 'logo',
  'http://cdn.test/back.png': 'back',
};
const ALL = ['index.html', 'a.html', 'docs/b.html', 'docs/c.html', 'notes.txt'];

test.each(['-m', '-r -k', '-m -p -mc 4', '--compat=wget -m -k'])(
  '%s saves each page whole, fetches what they share once, and links them',
  (flags) =>
    expectCrawl({
      site,
      flags: `--single-file -nH ${flags}`,
      files: ALL,
      requests: ['/', '/a', '/docs/b', '/docs/c', '/notes.txt', ...SHARED],
      texts: { 'notes.txt': 'notes' },
      links: {
        'index.html': [
          inlined('back'),
          LOGO,
          'a.html#part',
          'docs/b.html',
          'notes.txt',
          'http://other.test/',
        ],
        'docs/b.html': [inlined('back'), LOGO, 'c.html', '../a.html'],
      },
    }),
);

test.each([
  ['-l 1', ['index.html', 'a.html', 'docs/b.html', 'notes.txt']],
  ['--max-pages 2', ['index.html', 'a.html']],
  ['-xD /docs --reject png,css,txt', ['index.html', 'a.html']],
  ['--follow-selector a:first-of-type', ['index.html', 'a.html']],
  ['--relative', ['index.html', 'a.html']],
  ['--sitemaps', [...ALL, 'lone.html']],
])('-r %s chooses the pages, and not what they embed', (flags, files) =>
  expectCrawl({
    site: { ...site, '/sitemap.xml': reply(200, 'http://site.test/lone', 'text/plain'), '/lone': page() },
    flags: `--single-file -r -nH ${flags}`,
    files,
    links: { 'a.html': [inlined('back'), LOGO, 'http://site.test/'] },
  }),
);

test('a page that is only read for its links costs no resource', () =>
  expectCrawl({
    site: { '/': images('/logo.png') + links('/notes.txt'), '/notes.txt': 'notes' },
    flags: '--single-file -r -nH --accept txt',
    files: ['notes.txt'],
    requests: ['/', '/notes.txt'],
  }));

test('redirects, a meta refresh and the links of frames lead on', async () => {
  const { status, tree } = await crawlSite({
    site: {
      '/': redirect('/home/'),
      '/home/': `<meta http-equiv=refresh content="0;url=/next"><iframe src=/menu></iframe>`,
      '/menu': links('/item'),
      '/next': 'next',
      '/item': 'item',
    },
    flags: '--single-file -m -nH',
  });
  expect([status, Object.keys(tree)]).toEqual([0, ['home/index.html', 'item.html', 'next.html']]);
  expect(tree['home/index.html']).toContain('&quot;../item.html&quot;');
});

test('robots.txt holds for pages and for resources, unless it is turned off', async () => {
  const robots = reply(200, 'User-agent: *\nDisallow: /docs\nDisallow: /back', 'text/plain');
  const ruled = { ...site, '/robots.txt': robots, 'http://cdn.test/robots.txt': robots };
  await expectCrawl({
    site: ruled,
    flags: '--single-file -m -nH',
    files: ['index.html', 'a.html', 'notes.txt'],
    requests: ['/', '/a', '/notes.txt', '/s.css', '/logo.png'],
    stderr: 'blocked 2 URLs',
  });
  await expectCrawl({ site: ruled, flags: '--single-file -m -nH --no-robots', files: ALL });
});

test('a missing resource is asked for once and ends no crawl, nor the next one', async () => {
  const scenario = { site: { ...site, '/logo.png': reply(404) }, flags: '--single-file -m -nH' };
  const { cwd } = await crawlSite(scenario);
  const { status, tree, requests } = await crawlSite(scenario, cwd);
  expect([status, Object.keys(tree).sort()]).toEqual([8, ALL.toSorted()]);
  expect(requests.map(pathOf).filter((path) => path === '/logo.png')).toHaveLength(1);
  expect(linksIn(tree['a.html']).slice(1)).toEqual(['http://site.test/logo.png', 'index.html']);
});

test('-c fetches only the pages that a crawl lacks', async () => {
  const flags = '--single-file -m -nH';
  const { cwd } = await crawlSite({ site: { ...site, '/docs/c': reply(404) }, flags });
  const { status, tree, requests } = await crawlSite({ site, flags: `${flags} -c` }, cwd);
  expect([status, tree]).toEqual([0, (await crawlSite({ site, flags })).tree]);
  expect(requests.map(pathOf).filter((path) => !/\.\w+$/.test(path))).toEqual(['/docs/c']);
});
