import { redirect } from '@nget/test-server';
import { expect, test } from 'vitest';
import { type CrawlScenario, crawlSite, expectCrawl, images, links, pathOf, reply } from './site.js';

const TARGETS = {
  in: '/doc/in',
  sub: '/doc/sub/page',
  docs: '/docs/page',
  up: '/up',
  www: 'http://www.site.test/page',
  port: 'http://site.test:81/page',
  other: 'http://other.test/doc/sub/page',
  idn: 'http://xn--bcher-kva.test/page',
};
const SITE = {
  '/doc/': links(...Object.values(TARGETS), 'mailto:a@site.test', 'ftp://site.test/'),
  ...Object.fromEntries(Object.entries(TARGETS).map(([name, url]) => [url, name])),
};

test.each([
  ['', 'in sub docs up'],
  ['-np', 'in sub'],
  ['-xD /doc', 'docs up'],
  ['--exclude /doc/sub/,docs', 'in up'],
  ['-iD /doc/sub -iD /docs', 'sub docs'],
  ['--include /doc --exclude-directory /doc/sub', 'in'],
  ['-sD', 'in sub docs up www port'],
  ['-sD -xH www.site.test', 'in sub docs up port'],
  ['-sH', 'in sub docs up www port other idn'],
  ['-sH -np -xD /doc/sub', 'in www port other idn'],
  ['-sH --exclude-domains OTHER.test,site.test:81', 'in sub docs up www idn'],
  ['-sH -D other.test', 'in sub docs up other'],
  ['-iH Bücher.test,site.test:81', 'in sub docs up port idn'],
  ['--domains other.test -iD /docs', 'docs other'],
  ['--accept-regex /SUB/ --accept-regex up$', 'sub up'],
  ['--accept-regex up$ -iD /docs', 'docs up'],
  ['--reject-regex PAGE --reject-regex up$', 'in'],
])('-r %s follows: %s', async (flags, expected) => {
  const { status, tree, requests } = await crawlSite({
    site: SITE,
    start: ['/doc/'],
    flags: `-r ${flags}`.trim(),
  });
  const names = expected.split(' ');
  expect(status).toBe(0);
  const saved = Object.values(tree).filter((text) => text in TARGETS);
  expect(saved.sort()).toEqual(names.sort());
  expect(requests.filter(({ url }) => !url.endsWith('robots.txt'))).toHaveLength(names.length + 1);
});

const CHAIN = Object.fromEntries([0, 1, 2, 3, 4, 5, 6, 7].map((n) => [`/${n}`, links(`${(n + 1) % 8}#x`)]));

test.each([
  ['-r', 6],
  ['-r -l 1', 2],
  ['-r -l 0', 8],
  ['-r --level inf', 8],
  ['-m', 8],
  ['-m -l2', 3],
])('%s fetches %i pages of a ring, each once', async (flags, count) => {
  const { requests } = await crawlSite({ site: CHAIN, start: ['/0'], flags: `${flags} --no-robots` });
  expect(requests.map(pathOf)).toEqual(Object.keys(CHAIN).slice(0, count));
});

const EMBEDS = {
  '/doc/': `${links('next', '/up')}<link rel=stylesheet href="/s.css">${images('http://cdn.test/c.png')}`,
  '/doc/next': images('/n.png') + links('far', 'http://cdn.test/page'),
  '/s.css': 'a{background:url(bg.png)}',
  ...{ '/bg.png': '', '/n.png': '', '/up': '', '/doc/far': '' },
  ...{ 'http://cdn.test/c.png': '', 'http://cdn.test/page': '' },
};
const REQUISITES = ['doc/index.html', 'doc/next', 's.css', 'bg.png', 'n.png'];

const login = (request, response) =>
  request.headers.cookie === 'in=1'
    ? reply(200, links('/inside'))(request, response)
    : redirect('/login')(request, response);

function failingOnce(body) {
  let asked = 0;
  return (request, response) => reply(asked++ ? 200 : 503, body)(request, response);
}

const SCENARIOS: Record<string, CrawlScenario> = {
  'without -p, depth and -np hold for embedded files too': {
    site: EMBEDS,
    start: ['/doc/'],
    flags: '-r -l 1 -np -nH',
    files: ['doc/index.html', 'doc/next'],
  },
  '-p exempts them from both': {
    site: EMBEDS,
    start: ['/doc/'],
    flags: '-rp -l 1 -np -nH',
    files: REQUISITES,
  },
  '--span-requisites fetches them from other hosts, and no pages': {
    site: EMBEDS,
    start: ['/doc/'],
    flags: '-r -np -nH --span-requisites',
    files: [...REQUISITES, 'doc/far', 'c.png'],
  },
  'redirects to one page give one file': {
    site: { '/': links('a', 'b', 'new#x'), '/a': redirect('/b'), '/b': redirect('/new', 301), '/new': 'new' },
    flags: '-m -nH -mc 4',
    files: ['index.html', 'new.html'],
    links: { 'index.html': ['new.html', 'new.html', 'new.html#x'] },
  },
  'links are resolved against the URL after redirects': {
    site: { '/': links('old'), '/old': redirect('/d/new'), '/d/new': links('x'), '/d/x': '' },
    flags: '-r -k -nH',
    files: ['index.html', 'old', 'd/x'],
    links: { old: ['d/x'] },
  },
  'a redirect that adds a slash names a folder': {
    site: { '/': links('d'), '/d': redirect('/d/'), '/d/': links('x'), '/d/x': '' },
    flags: '-r -k -nH',
    files: ['index.html', 'd/index.html', 'd/x'],
    links: { 'index.html': ['d/index.html'] },
  },
  'a redirect loop fails': {
    site: { '/': links('a', 'b'), '/a': redirect('/b'), '/b': redirect('/a') },
    flags: '-m -nH -mc 2',
    status: 8,
    files: ['index.html'],
    links: { 'index.html': ['http://site.test/a', 'http://site.test/b'] },
  },
  'off the site, a redirect may lead to a file but not to a page': {
    site: {
      '/': links('out', 'i.png'),
      '/out': redirect('http://other.test/'),
      '/i.png': redirect('http://other.test/kept.png'),
      'http://other.test/': links('more'),
      'http://other.test/kept.png': 'image',
    },
    flags: '-m',
    files: ['site.test/index.html', 'site.test/i.png'],
    links: { 'site.test/index.html': ['http://site.test/out', 'i.png'] },
  },
  'a redirect into an excluded folder is not followed': {
    site: { '/': links('a'), '/a': redirect('/private/a'), '/private/a': '' },
    flags: '-m -nH -xD /private',
    files: ['index.html'],
    requests: ['/', '/a'],
  },
  'the target of a start URL is a start URL': {
    site: {
      '/': redirect('http://new.test/d/'),
      'http://new.test/d/': links('a', '/up'),
      'http://new.test/d/a': '',
    },
    flags: '-m -np',
    files: ['new.test/d/index.html', 'new.test/d/a.html'],
  },
  'a start URL without its slash means the folder, also after a retry': {
    site: { '/d': redirect('/d/'), '/d/': failingOnce(links('a', '/up')), '/d/a': '', '/up': '' },
    start: ['/d'],
    flags: '-m -np -nH --waitretry 0',
    files: ['d/index.html', 'd/a.html'],
  },
  'a login by redirect and cookie': {
    site: {
      '/': login,
      '/login': (_request, response) =>
        response.writeHead(302, { location: '/', 'set-cookie': 'in=1' }).end(),
      '/inside': login,
    },
    flags: '-m -nH',
    files: ['index.html', 'inside.html'],
    links: { 'index.html': ['inside.html'] },
  },
};

test.each(Object.entries(SCENARIOS))('%s', (_name, scenario) => expectCrawl(scenario));

const PAGES = { '/': links('a', 'a/b', 'c.png'), '/a': 'a', '/a/b': 'b', '/c.png': 'c' };

test.each([
  ['User-agent: *\nDisallow: /a', '/c.png'],
  ['User-agent: *\nDisallow: /', ''],
  ['User-agent: *\nDisallow:', '/a /a/b /c.png'],
  ['User-agent: *\nDisallow: /a\nAllow: /a/b', '/a/b /c.png'],
  ['User-agent: *\nDisallow: /a\nAllow: /a', '/a /a/b /c.png'],
  ['User-agent: *\nDisallow: /*.png$\nDisallow: /a$', '/a/b'],
  ['User-agent: *\nDisallow: /\n\nUser-agent: other\nUser-agent: NGet\nDisallow: /c', '/a /a/b'],
  ['User-agent: *\nDisallow: /\n\nUser-agent: nget\nDisallow:', '/a /a/b /c.png'],
  ['User-agent: nget\nDisallow: /c\n\nUser-agent: x\nDisallow: /\n\nUser-agent: nget\nDisallow: /a/', '/a'],
  ['\ufeffuser-agent: * # all\r\ndisallow: /%61 # a\r\n', '/c.png'],
  [reply(403), '/a /a/b /c.png'],
  [reply(404, 'User-agent: *\nDisallow: /'), '/a /a/b /c.png'],
  [redirect('/rules.txt'), '/a /a/b'],
])('robots.txt %#, %j, allows: %s', async (robots, allowed) => {
  const site = { ...PAGES, '/robots.txt': robots, '/rules.txt': 'User-agent: *\nDisallow: /c' };
  const { status, stderr, requests } = await crawlSite({ site, flags: '-r' });
  const asked = requests.map(pathOf).filter((path) => path !== '/' && !path.endsWith('.txt'));
  expect([status, asked.join(' ')]).toEqual([0, allowed]);
  const blocked = /blocked (\d+) URLs?; --no-robots/.exec(stderr)?.[1] ?? 0;
  expect(Number(blocked)).toBe(3 - asked.length);
});

const NOFOLLOW = {
  ...PAGES,
  '/': `<meta name=robots content="noindex, NOFOLLOW">${links('a')}${images('c.png')}`,
};

const ROBOTS: Record<string, CrawlScenario> = {
  'a robots.txt that cannot be had closes the host': {
    site: { ...PAGES, '/robots.txt': reply(500) },
    flags: '-r -nH',
    status: 8,
    files: ['index.html'],
    stderr: 'without its robots.txt',
  },
  ...Object.fromEntries(
    ['-r', '-m'].map((mode) => [
      `${mode} follows no redirect to a forbidden URL`,
      {
        site: {
          '/': links('a'),
          '/a': redirect('/b'),
          '/b': '',
          '/robots.txt': 'User-agent: *\nDisallow: /b',
        },
        flags: `${mode} -nH`,
        files: ['index.html'],
        requests: ['/', '/a'],
        stderr: 'blocked 1 URL;',
      },
    ]),
  ),
  'the meta tag stops links, but not images': {
    site: NOFOLLOW,
    flags: '-r -nH',
    files: ['index.html', 'c.png'],
    stderr: 'blocked 1 URL; --no-robots',
  },
  '--no-robots ignores both': {
    site: { ...NOFOLLOW, '/robots.txt': 'User-agent: *\nDisallow: /' },
    flags: '-r -nH --no-robots',
    files: ['index.html', 'a', 'c.png'],
  },
};

test.each(Object.entries(ROBOTS))('%s', (_name, scenario) => expectCrawl(scenario));

test('Crawl-delay paces a host at any concurrency', async () => {
  const site = { ...PAGES, '/robots.txt': 'User-agent: *\nCrawl-delay: 0.25' };
  const { requests } = await crawlSite({ site, flags: '-r -mc 8' });
  expect(requests).toHaveLength(5);
  // Measured from robots.txt, which surely arrived before the first pause began.
  expect(requests[4].time - requests[1].time).toBeGreaterThan(490);
});
