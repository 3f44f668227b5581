import { gzipSync } from 'node:zlib';
import { file, redirect } from '@nget/test-server';
import { expect, test } from 'vitest';
import { crawlSite, expectCrawl, links, pathOf, reply } from './site.js';

const at = (path) => (path.startsWith('/') ? `http://site.test${path}` : path);
const xml = (text) => file(text, { type: 'application/xml' });
const list = (root, item, paths) =>
  `<?xml version="1.0"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">${paths
    .map((path) => `<${item}><loc>${at(path)}</loc></${item}>`)
    .join('\n')}</${root}>`;
const urlset = (...paths) => list('urlset', 'url', paths);
const index = (...paths) => list('sitemapindex', 'sitemap', paths);
const naming = (...paths) => paths.map((path) => `Sitemap: ${at(path)}\n`).join('');
const rss = (path) =>
  `<rss><channel><link>${at('/no')}</link><item><link>${at(path)}</link></item></channel></rss>`;

const flags = '-m -nH --sitemaps';
const PAGES = { '/': 'home', '/a': 'a', '/b': 'b', '/caf%C3%A9?x=1&y=2': 'c' };
const ODD = at('/café?x=1&amp;y=2');

test('takes the sitemaps that robots.txt names, saves none, and crawls on from their pages', () =>
  expectCrawl({
    site: {
      ...PAGES,
      '/robots.txt': naming('/one.xml', '/two.xml', '/one.xml'),
      '/one.xml': xml(urlset('/', '/a')),
      '/two.xml': redirect('/three.xml'),
      '/three.xml': xml(urlset('/c#part')),
      '/c': links('/b'),
    },
    flags,
    files: ['index.html', 'a.html', 'b.html', 'c.html'],
    requests: ['/', '/one.xml', '/two.xml', '/three.xml', '/a', '/b', '/c'],
    links: { 'c.html': ['b.html'] },
  }));

test.each(
  Object.entries({
    'a sitemap': urlset(ODD),
    gzip: gzipSync(urlset(ODD)),
    'UTF-16': Buffer.from(`\ufeff${urlset(ODD)}`, 'utf16le'),
    'Latin-1': Buffer.from(urlset(ODD).replace('?>', ' encoding="ISO-8859-1"?>'), 'latin1'),
    'prefixes, CDATA and extensions': `\n<!-- <html> --><s:urlset><s:url><s:loc> <![CDATA[${ODD.replace('amp;', '')}]]>
      </s:loc><image:image><image:loc>${at('/no')}</image:loc></image:image></s:url><s:url><s:loc/></s:url></s:urlset>`,
    text: `\ufeff# pages\r\n\r\n ${ODD.replace('amp;', '')} \r\nhttp://\r\n`,
    'text in Windows-1252': Buffer.from(ODD.replace('amp;', ''), 'latin1'),
    'RSS 2': rss(ODD),
    'RSS with permalinks': `<rss><channel><item><guid>${ODD}</guid></item><item><guid isPermaLink="false">${at('/no')}</guid></item></channel></rss>`,
    'RSS 1': `<rdf:RDF><channel><link>${at('/no')}</link></channel><item><link>${ODD}</link></item></rdf:RDF>`,
    Atom: `<feed xml:base="/x/y/"><link href="/no"/><entry xml:base="../"><link rel="edit" href="/no"/><link href="../café?x=1&amp;y=2"/></entry></feed>`,
  }),
)('falls back on /sitemap.xml, and reads %s', async (_name, body) => {
  const { status, stderr, requests } = await crawlSite({
    site: { ...PAGES, '/sitemap.xml': file(body) },
    flags,
  });
  expect(status, stderr).toBe(0);
  expect(requests.map(pathOf)).toEqual(['/', '/robots.txt', '/sitemap.xml', '/caf%C3%A9?x=1&y=2']);
});

test.each([reply(404), reply(200, '<html>Not here</html>')])(
  'a site without a sitemap is no failure',
  (absent) =>
    expectCrawl({
      site: { ...PAGES, '/sitemap.xml': absent },
      flags,
      files: ['index.html'],
      stderr: 'has no /sitemap.xml',
    }),
);

test('indexes that name each other are read once', () =>
  expectCrawl({
    site: {
      ...PAGES,
      '/sitemap.xml': xml(index('/sitemap.xml', '/i.xml')),
      '/i.xml': xml(index('/sitemap.xml', '/i.xml#again', '/s.xml.gz')),
      '/s.xml.gz': file(gzipSync(urlset('/a')), { headers: { 'content-encoding': 'gzip' } }),
    },
    flags,
    files: ['index.html', 'a.html'],
    requests: ['/', '/sitemap.xml', '/i.xml', '/s.xml.gz', '/a'],
  }));

test('a chain of indexes ends', () => {
  const chain = Array.from({ length: 20 }, (_, n) => [`/${n}.xml`, xml(index(`/${n + 1}.xml`))]);
  return expectCrawl({
    site: { ...PAGES, '/robots.txt': naming('/0.xml'), ...Object.fromEntries(chain) },
    flags,
    status: 1,
    files: ['index.html'],
    requests: ['/', ...chain.slice(0, 6).map(([path]) => path)],
    stderr: /5\.xml: indexes lead to it/,
  });
});

test.each([
  ['larger than the limit of 64 MiB', 1, () => file(gzipSync(Buffer.alloc(65 * 1024 * 1024, ' ')))],
  ['gzip data is damaged', 1, () => file(gzipSync(urlset('/b')).subarray(0, 40))],
  ['not a sitemap', 1, () => reply(200, '<html></html>')],
  ['nest more than', 1, () => xml(`<urlset>${'<a></b>'.repeat(500_000)}`)],
  ['404', 8, () => reply(404)],
])('a bad sitemap is reported (%s), and the others are read', (stderr, status, bad) =>
  expectCrawl({
    site: { ...PAGES, '/robots.txt': naming('/bad', '/good'), '/bad': bad(), '/good': xml(urlset('/a')) },
    flags,
    status,
    files: ['index.html', 'a.html'],
    stderr,
  }),
);

const SCOPED = {
  '/robots.txt': `User-agent: *\nDisallow: /docs/private\n${naming('/s.xml', 'http://other.test/s.xml', 'file:///s.xml')}`,
  '/s.xml': xml(
    urlset('/docs/a', '/docs/private', '/docs/old', '/blog', 'http://other.test/docs/', 'file:///a'),
  ),
  '/docs/': 'docs',
  '/docs/a': links('deeper'),
  '/docs/private': 'private',
};

test('the scope, the depth and robots.txt hold for what a sitemap lists', () =>
  expectCrawl({
    site: SCOPED,
    start: ['/docs/'],
    flags: `${flags} -np -l 1 --reject-regex old`,
    files: ['docs/index.html', 'docs/a.html'],
    requests: ['/docs/', '/s.xml', '/docs/a'],
    stderr: /other\.test\/s\.xml is outside the scope.*blocked 1 URL/s,
  }));

test('--no-robots still learns of sitemaps from robots.txt', () =>
  expectCrawl({
    site: SCOPED,
    start: ['/docs/'],
    flags: `${flags} -np -l 1 --reject-regex old --no-robots`,
    files: ['docs/index.html', 'docs/a.html', 'docs/private.html'],
  }));

test('the sitemap is that of the origin which the start URL redirects to', () =>
  expectCrawl({
    site: {
      '/': redirect('http://www.site.test/'),
      'http://www.site.test/': 'home',
      'http://www.site.test/sitemap.xml': xml(urlset('http://www.site.test/a')),
      'http://www.site.test/a': 'a',
    },
    flags,
    files: ['index.html', 'a.html'],
  }));

test('no further sitemap is fetched once --max-pages is reached', () =>
  expectCrawl({
    site: { ...PAGES, '/sitemap.xml': xml(index('/1', '/2')), '/1': xml(urlset('/a', '/b')) },
    flags: `${flags} --max-pages 2`,
    files: ['index.html', 'a.html'],
    requests: ['/', '/sitemap.xml', '/1', '/a'],
  }));

const WITH_FEED = {
  ...PAGES,
  '/': `<link rel="alternate" href="/feed">${links('/urls.txt')}`,
  '/feed': file(rss('/a'), { type: 'application/rss+xml' }),
  '/urls.txt': at('/b'),
};

test.each([
  ['-m -nH', '/', ['index.html', 'feed', 'urls.txt'], ['/', '/feed', '/urls.txt']],
  [
    flags,
    '/',
    ['index.html', 'feed', 'urls.txt', 'a.html'],
    ['/', '/feed', '/urls.txt', '/sitemap.xml', '/a'],
  ],
  [`${flags} --dry-run`, '/', [], ['/', '/feed', '/urls.txt', '/sitemap.xml', '/a']],
  [flags, '/urls.txt', ['urls.txt', 'b.html'], ['/urls.txt', '/sitemap.xml', '/b']],
  ['--compat=wget -r -nH --sitemaps', '/feed', ['feed', 'a'], ['/feed', '/sitemap.xml', '/a']],
])('a feed or list that the crawl meets: %s from %s', (flags, start, files, requests) =>
  expectCrawl({ site: WITH_FEED, start: [start], flags, files, requests }),
);

test.each(['-N', '-c'])(
  '%s finds new pages in a sitemap, and old ones in a feed that it keeps',
  async (flag) => {
    const page = (text) => file(text, { type: 'text/html' });
    const site = { ...WITH_FEED, '/': page(links('/feed')), '/a': page(links('/b')), '/b': page('b') };
    const { cwd } = await crawlSite({ site: { ...site, '/sitemap.xml': xml(urlset('/')) }, flags });
    const later = { ...site, '/sitemap.xml': xml(urlset('/', '/new')), '/new': page(links('/b')) };
    const { tree, stderr } = await crawlSite({ site: later, flags: `${flags} ${flag}` }, cwd);
    expect(tree).toEqual((await crawlSite({ site: later, flags })).tree);
    expect(stderr).toMatch(/Total: 1 saved, 4 (skipped|unchanged) /);
  },
);

test('--sitemaps needs a crawl', () =>
  expectCrawl({ site: PAGES, flags: '--sitemaps', status: 2, files: [], requests: [] }));

test.each([list('urlset', 'url', ['/a', 'http://[', '']), `# pages\n${at('/a')}\nsite.test/b\nhttp://[\n`])(
  'counts the entries that hold no URL in %j',
  (text) =>
    expectCrawl({
      site: { ...PAGES, '/sitemap.xml': xml(text) },
      flags,
      files: ['index.html', 'a.html'],
      stderr: 'no usable URL in 2 of its entries',
    }),
);
