import { readdirSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { file, redirect, runNget, serve, startNget, tempDir, waitFor } from '@nget/test-server';
import { expect, test } from 'vitest';
import { download } from '../src/index.js';
import { crawlSite, expectCrawl, images, links, pathOf, reply } from './site.js';

const page = (text) => file(text, { type: 'text/html' });
const short = (url) => url.replace('http://site.test/', '/');
const OUT = 'http://other.test';

/** By broken link: its status or else its code, and then its pages. */
async function check(site, flags = '', start = undefined) {
  const run = await crawlSite({ site, start, flags: `--check-links --json ${flags}`.trim() });
  const lines = run.stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  const broken = Object.fromEntries(
    lines.map(({ url, status, error, pages }) => [
      short(url),
      [error.code === 'HTTP_STATUS' ? status : error.code, ...pages.map(short)],
    ]),
  );
  expect(run.status, run.stderr).toBe(lines.length > 0 ? 8 : 0);
  expect(Object.keys(broken)).toHaveLength(lines.length);
  expect(readdirSync(run.cwd)).toEqual([]);
  return { broken, lines, asked: run.requests.map(pathOf).sort() };
}

const SITE = {
  '/': `<link rel="stylesheet" href="s.css">${links('/a', '/gone', '/a#nowhere', 'mailto:a@site.test')}`,
  '/a': `${links('/gone#x', '/', '/old')}${images('/no.png')}<form action="/post"></form>`,
  '/s.css': 'a { background: url(no.png) }',
  '/old': redirect('/gone'),
};

test.each(['-q', '-S', '-mc 4', '--compat=wget'])(
  'prints each broken link with its pages, under %s',
  async (flag) => {
    const { status, stdout, stderr, cwd } = await crawlSite({ site: SITE, flags: `--check-links ${flag}` });
    expect(stdout.replaceAll('http://site.test', '')).toBe(`/a#nowhere: the page has no anchor #nowhere
  in /
/gone: the server answered 404 Not Found
  in /
  in /a
/no.png: the server answered 404 Not Found
  in /a
  in /s.css
/old: the server answered 404 Not Found (redirected to /gone)
  in /a
`);
    expect(status).toBe(8);
    expect(stderr).toMatch(flag === '-q' ? /^$/ : /Found 4 broken links.\n$/);
    expect(readdirSync(cwd)).toEqual([]);
  },
);

test('--json gives every field', async () => {
  expect((await check(SITE)).lines.at(-1)).toEqual({
    url: 'http://site.test/old',
    finalUrl: 'http://site.test/gone',
    status: 404,
    error: { code: 'HTTP_STATUS', message: 'the server answered 404 Not Found' },
    pages: ['http://site.test/a'],
  });
});

test('a sound site prints nothing and exits 0', async () => {
  const { status, stdout, stderr } = await crawlSite({
    site: { '/': links('/a'), '/a': 'a' },
    flags: '--check-links',
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  expect(stderr).toContain('Found no broken links.');
});

const ANCHORS = `<h1 id="one">.</h1><A NAME=two></A><p id="café"><p id="a b"><p id="50%25"><p id="x&amp;y">
  <input name="field"><template><p id="inert"></template><!-- <p id="comment"> --><script>'<p id="script">'</script>
  <svg><g id="drawn"/></svg><a id="user-content-readme"></a>`;
const SOUND = [
  'one',
  'two',
  'café',
  'caf%C3%A9',
  'a%20b',
  '50%25',
  'x&amp;y',
  'drawn',
  'readme',
  '',
  'top',
  'TOP',
];
const UNJUDGED = [':~:text=any', 'one:~:text=any', '/route', '!route'];
const MISSING = ['One', 'field', 'inert', 'comment', 'script', '%E9', '%'];

test.each(['', '/a', `${OUT}/a`, '/old', '/away'])(
  'judges fragments on "%s" as a browser does',
  async (target) => {
    const hrefs = [...SOUND, ...UNJUDGED, ...MISSING, 'lost:~:text=any'].map(
      (fragment) => `${target}#${fragment}`,
    );
    const { broken } = await check({
      '/': (target ? '' : ANCHORS) + links(...hrefs),
      '/a': ANCHORS,
      [`${OUT}/a`]: ANCHORS,
      '/old': redirect('/a'),
      '/away': redirect(`${OUT}/a`),
    });
    const expected = [...MISSING, 'lost'].map((fragment) => [
      `${target || '/'}#${fragment}`,
      ['NO_ANCHOR', '/'],
    ]);
    expect(broken).toEqual(Object.fromEntries(expected));
  },
);

test('fragments under a base, in other encodings, in sprites, in other files and replaced by a redirect', async () => {
  const { broken } = await check({
    '/': `${links('/based', '/latin#é', '/a.pdf#page=2', '/moved#x', `${OUT}/moved#x`)}
      <svg><use href="/s.svg#icon"/><use href="/s.svg#lost"/></svg>`,
    '/based': `<base href="/latin"><p id="own">${links('#own', '#é')}`,
    '/latin': file(Buffer.from('<p id="é">', 'latin1'), { type: 'text/html; charset=latin1' }),
    '/a.pdf': file('pdf', { type: 'application/pdf' }),
    '/moved': redirect('/latin#%C3%A9'),
    [`${OUT}/moved`]: redirect('http://site.test/latin#%C3%A9'),
    '/s.svg': file('<svg><symbol id="icon"/></svg>', { type: 'image/svg+xml' }),
  });
  expect(broken).toEqual({ '/latin#own': ['NO_ANCHOR', '/based'], '/s.svg#lost': ['NO_ANCHOR', '/'] });
});

test('asks once for an outside link, and goes no further', async () => {
  const outside = links(`${OUT}/ok`, `${OUT}/ok#top`, 'http://me:secret@other.test/gone');
  const { broken, asked } = await check({
    '/': outside + links('/a'),
    '/a': outside + images(`${OUT}/old`),
    [`${OUT}/ok`]: links('/deeper'),
    [`${OUT}/old`]: redirect('/private'),
    [`${OUT}/private`]: reply(403),
  });
  expect(broken).toEqual({ [`${OUT}/gone`]: [404, '/', '/a'], [`${OUT}/old`]: [403, '/a'] });
  expect(asked).toEqual([
    '/',
    '/a',
    '/robots.txt',
    ...['gone', 'ok', 'old', 'private'].map((path) => `${OUT}/${path}`),
  ]);
});

test('redirects: loops, a chain to a page, and one that leaves the site', async () => {
  const { broken } = await check({
    '/': links('/x', '/y', '/self', '/old', '/away'),
    '/x': redirect('/y'),
    '/y': redirect('/x'),
    '/self': redirect('/self'),
    '/old': redirect('/new/', 301),
    '/new/': links('gone'),
    '/away': redirect(`${OUT}/gone`),
  });
  const loop = ['TOO_MANY_REDIRECTS', '/'];
  expect(broken).toEqual({
    '/x': loop,
    '/y': loop,
    '/self': loop,
    '/new/gone': [404, '/new/'],
    '/away': [404, '/'],
  });
});

test('no login, cookie or typed header goes to another site', async () => {
  const other = await serve({
    '/': (_request, response) => response.writeHead(401, { 'www-authenticate': 'Basic' }).end(),
  });
  const own = await serve({
    '/docs/': file(links(other.url('/'), '/above'), {
      type: 'text/html',
      headers: { 'set-cookie': 'id=secret; Path=/' },
    }),
    '/above': 'above',
  });
  const secrets = ['--user', 'me', '--password', 'secret', '--auth-no-challenge', '-H', 'X-Api-Key: secret'];
  const { status } = await runNget(['--check-links', '-np', '-U', 'checker', ...secrets, own.url('/docs/')]);
  expect(status).toBe(8);
  expect(own.requests.at(-1)).toMatchObject({
    url: '/above',
    headers: { authorization: expect.any(String), cookie: 'id=secret', 'x-api-key': 'secret' },
  });
  expect(other.requests).toHaveLength(1);
  const { host: _host, connection: _connection, ...headers } = other.requests[0].headers;
  expect(headers).toEqual({ accept: '*/*', 'accept-encoding': expect.any(String), 'user-agent': 'checker' });
});

test('reads no body that it does not need', async () => {
  const stalls = (type, bytes) => file(Buffer.alloc(bytes + 1, ' '), { type, stallAfter: bytes });
  const { broken } = await check({
    '/': links('/big.iso', `${OUT}/big.iso#x`, `${OUT}/page`, `${OUT}/huge#x`),
    '/big.iso': stalls('application/octet-stream', 10),
    [`${OUT}/big.iso`]: stalls('application/octet-stream', 10),
    [`${OUT}/page`]: stalls('text/html', 10),
    [`${OUT}/huge`]: stalls('text/html', 5 * 1024 * 1024),
  });
  expect(broken).toEqual({});
});

test('a host that hangs up is a broken link, but a failure of its own as the start URL', async () => {
  const dead = await serve((request) => request.socket.destroy());
  const own = await serve({ '/': page(links(dead.url('/'))) });
  const run = (url) => runNget(['--check-links', '--json', '-t', '1', url]);
  const [linked, started] = [await run(own.url('/')), await run(dead.url('/'))];
  expect([linked.status, started.status]).toEqual([8, 4]);
  const common = { url: dead.url('/'), status: null, finalUrl: null, error: { code: 'CONNECTION_LOST' } };
  expect(JSON.parse(linked.stdout)).toMatchObject({ ...common, pages: [own.url('/')] });
  expect(JSON.parse(started.stdout)).toMatchObject({ ...common, pages: [] });
});

const DEEP = {
  '/robots.txt': 'User-agent: *\nDisallow: /private',
  '/docs/': `<main>${links('a')}</main>${links('/above', '/private', '/logout', `${OUT}/`)}`,
  '/docs/a': links('gone'),
  '/above': links('/gone'),
  '/logout': 'bye',
  '/sitemap.xml': '<urlset><url><loc>http://site.test/listed</loc></url></urlset>',
  [`${OUT}/`]: 'other',
};

test.each([
  ['', ['/docs/gone', '/gone'], []],
  ['-np', ['/docs/gone'], []],
  ['-l 1', ['/docs/gone', '/gone'], []],
  ['--no-recursive', [], []],
  ['--max-pages 2', ['/docs/gone'], []],
  ['-np --sitemaps', ['/docs/gone', '/listed'], []],
  ['-np --reject-regex logout -xH other.test', ['/docs/gone'], ['/logout', `${OUT}/`]],
  ['--follow-selector main', [], ['/above', '/logout', `${OUT}/`]],
])('"%s" narrows what is read, or what is asked for', async (flags, expected, spared) => {
  const { broken, asked } = await check(DEEP, flags, ['/docs/']);
  expect(Object.keys(broken)).toEqual(expected);
  const all = ['/docs/a', '/above', '/logout', `${OUT}/`, '/private'];
  expect(all.filter((path) => !asked.includes(path))).toEqual([...spared, '/private']);
});

test('Ctrl-C prints what was found so far', async () => {
  const server = await serve({ '/': page(links('/gone', '/slow')), '/slow': () => {} });
  const nget = startNget(['--check-links', server.url('/')]);
  await waitFor(() => server.requests.some(({ url }) => url === '/slow'));
  const { status, stdout, stderr } = await nget.kill('SIGINT');
  expect(status).toBe(130);
  expect(stdout).toMatch(/^\S+\/gone: .*\n {2}in \S+\n$/);
  expect(stderr).toMatch(/Interrupted.\n$/);
});

test.each(['-O out', '--no-validate-status-code', '--no-dry-run'])('refuses %s', (flag) =>
  expectCrawl({ site: SITE, flags: `--check-links ${flag}`, status: 2, files: [], requests: [] }),
);

test('download() gives broken links as results and events, and prints nothing', async () => {
  const other = await serve({ '/': 'other' });
  const server = await serve({ '/': page(links('/gone', '#lost', other.url('/'))) });
  const [stdout, cwd, events] = [new PassThrough(), tempDir(), []];
  const url = [server.url('/'), server.url('/typo')];
  const results = await download({
    url,
    checkLinks: true,
    cwd,
    env: {},
    stdout,
    onEvent: (event) => events.push(event),
  });
  const pages = [server.url('/')];
  expect(results).toMatchObject([
    { url: url[0], outcome: 'checked' },
    { url: url[1], outcome: 'failed', status: 404, pages: [] },
    { url: other.url('/'), outcome: 'checked' },
    { url: server.url('/#lost'), outcome: 'failed', status: 200, error: { code: 'NO_ANCHOR' }, pages },
    { url: server.url('/gone'), outcome: 'failed', status: 404, pages },
  ]);
  expect(events.filter(({ type }) => type === 'broken')).toHaveLength(3);
  const ids = events.filter(({ type }) => type === 'finish').map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
  expect([stdout.read(), readdirSync(cwd)]).toEqual([null, []]);
});
