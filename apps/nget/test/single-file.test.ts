import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  file,
  readTree,
  redirect,
  runNget,
  seededBytes,
  serve,
  startNget,
  tempDir,
  waitFor,
} from '@nget/test-server';
import { expect, test } from 'vitest';
import { download } from '../src/index.js';

const html = (text, options = {}) => file(text, { type: 'text/html', ...options });
const css = (text) => file(text, { type: 'text/css' });
const png = (text, options = {}) => file(text, { type: 'image/png', ...options });
const inlined = (text) => `data:image/png;base64,${Buffer.from(text).toString('base64')}`;
const PAGE = { '/page': html('<img src=dot>'), '/dot': png('dot') };
const paths = (server) => server.requests.map(({ url }) => url);

async function save(routes, args = [], path = '/page') {
  const server = await serve(routes);
  const result = await runNget(['--single-file', ...args, server.url(path)]);
  const files = readTree(result.cwd, 'utf8');
  return { ...result, server, files, page: files['page.html'] };
}

test('saves one file, with absolute links to other pages and local ones to itself', async () => {
  const { status, files, page, server } = await save({
    ...PAGE,
    '/page': html(
      '<img src=dot><p style="background:url(dot)"><a href=next#a></a><a href=page#b></a><a href="#c"></a>',
    ),
  });
  expect(status).toBe(0);
  expect(Object.keys(files)).toEqual(['page.html']);
  expect(page).toContain(`<img src=${inlined('dot')}><p style="background:url(${inlined('dot')})">`);
  expect(page).toContain(`<a href=${server.url('/next')}#a></a><a href="#b"></a><a href="#c"></a>`);
  expect(paths(server)).toEqual(['/page', '/dot']);
});

test('takes several URLs and a list into a folder, and leaves what is not HTML as it is', async () => {
  const server = await serve({ ...PAGE, '/': PAGE['/page'], '/sheet': css('a{background:url(dot)}') });
  const cwd = tempDir();
  writeFileSync(join(cwd, 'list'), `${server.url('/')}\n${server.url('/dot')}\n`);
  const args = [
    '--single-file',
    '--json',
    '-P',
    'out',
    '-i',
    'list',
    server.url('/page'),
    server.url('/sheet'),
  ];
  const { status, stdout } = await runNget(args, { cwd });
  const whole = expect.stringContaining(inlined('dot'));
  expect(status).toBe(0);
  expect(readTree(join(cwd, 'out'), 'utf8')).toEqual({
    'page.html': whole,
    'index.html': whole,
    sheet: 'a{background:url(dot)}',
    dot: 'dot',
  });
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).outcome),
  ).toEqual(Array(4).fill('saved'));
});

test.each([[[]], [['--compat=wget']], [['--limit-rate', '1m', '--wait', '0.01']]])(
  'writes to -O with %j',
  async (args) => {
    const [named, piped] = await Promise.all([
      save(PAGE, [...args, '-O', 'copy']),
      save(PAGE, [...args, '-O', '-']),
    ]);
    expect(piped.stdout).toContain(inlined('dot'));
    expect([named.files, piped.files]).toEqual([{ copy: piped.stdout }, {}]);
  },
);

test('-nc keeps a file, and fetches none of its resources', async () => {
  const server = await serve(PAGE);
  const cwd = tempDir();
  writeFileSync(join(cwd, 'page.html'), 'old');
  const { status } = await runNget(['--single-file', '-nc', server.url('/page')], { cwd });
  expect([status, readTree(cwd, 'utf8'), paths(server)]).toEqual([0, { 'page.html': 'old' }, ['/page']]);
});

test('the part of a plain download is not taken for the start of the file', async () => {
  const server = await serve({
    ...PAGE,
    '/page': html(`${' '.repeat(2000)}<img src=dot>`, { dropAfter: 1000, times: 1 }),
  });
  const { cwd } = await runNget(['--tries', '1', '-O', 'copy', server.url('/page')]);
  expect(Object.keys(readTree(cwd))).toContain('copy.part');
  await runNget(['--single-file', '-nc', '-O', 'copy', server.url('/page')], { cwd });
  expect(readTree(cwd, 'utf8')).toEqual({ copy: expect.stringContaining(inlined('dot')) });
});

test('tries the page and its resources again', async () => {
  const bytes = seededBytes(5000, 1);
  const drops = { dropAfter: 5, times: 1 };
  const { status, page } = await save({ '/page': html('<img src=dot>', drops), '/dot': png(bytes, drops) }, [
    '--waitretry',
    '0',
  ]);
  expect(status).toBe(0);
  expect(page).toContain(inlined(bytes));
});

test('an interrupt leaves the earlier file', async () => {
  const server = await serve({ ...PAGE, '/dot': png('a slow picture', { stallAfter: 2 }) });
  const cwd = tempDir();
  writeFileSync(join(cwd, 'page.html'), 'old');
  const program = startNget(['--single-file', server.url('/page')], { cwd });
  await waitFor(() => server.requests.length === 2);
  program.child.kill('SIGINT');
  expect((await program.result).status).toBe(130);
  expect(readTree(cwd, 'utf8')).toEqual({ 'page.html': 'old' });
});

test.each([
  '<img src=gone>',
  '<link rel=stylesheet href=gone>',
  '<style>@import "gone";</style>',
  '<script src=gone></script>',
  '<script type=module>import "./gone"</script>',
  '<iframe src=gone></iframe>',
  '<svg><use href="gone#a"/></svg>',
])('reports what is missing once, and saves the rest: %s', async (markup) => {
  const routes = { ...PAGE, '/page': html(`${markup}${markup}<img src=dot>`) };
  const { status, stderr, stdout, page, server } = await save(routes, ['--json']);
  expect(status).toBe(8);
  expect(stderr.split(`${server.url('/gone')}: `)).toHaveLength(2);
  expect(JSON.parse(stdout)).toMatchObject({ outcome: 'failed', file: expect.stringMatching(/page\.html$/) });
  expect(page).toContain(inlined('dot'));
});

test('a login page in place of an image, and a script that fails its integrity, are missing', async () => {
  const hash = createHash('sha384').update('signed()').digest('base64');
  const { status, stderr, page } = await save({
    '/page': html(`<img src=dot><script src=run integrity="sha384-${hash}"></script>`),
    '/dot': redirect('/login'),
    '/login': html('<!DOCTYPE html><form>'),
    '/run': 'tampered()',
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(/dot: the server sent an HTML page/);
  expect(stderr).toMatch(/run: it does not match the integrity/);
  expect(page).not.toContain(';base64,');
});

test('a page with something missing does not replace an old file', async () => {
  const server = await serve({ '/holed': html('<img src=gone>') });
  const cwd = tempDir();
  writeFileSync(join(cwd, 'holed.html'), 'old');
  const [result] = await download({ singleFile: true, url: server.url('/holed'), cwd });
  expect(result.error.message).toMatch(/^kept the old .*holed\.html, since the new one would lack .*gone$/);
  expect(readTree(cwd, 'utf8')).toEqual({ 'holed.html': 'old' });
});

test('download() gives one result for each page', async () => {
  const server = await serve({ ...PAGE, '/holed': html('<img src=gone>') });
  const cwd = tempDir();
  const results = await download({ singleFile: true, url: [server.url('/holed'), server.url('/page')], cwd });
  expect(results).toMatchObject([
    { outcome: 'failed', error: { message: `saved, but without ${server.url('/gone')}` } },
    { outcome: 'saved', file: join(cwd, 'page.html') },
  ]);
});

test('secrets and the request body stay with the named origin, and out of the file', async () => {
  const other = await serve({ '/dot': png('far'), '/moved': png('moved') });
  const server = await serve({
    ...PAGE,
    '/page': html(
      `<img src=dot><img src=${other.url('/dot')}><img src=away><a href=next></a><script type=module src=m></script>`,
    ),
    '/away': redirect(other.url('/moved')),
    '/m': 'import.meta.url',
  });
  const url = server.url('/page').replace('//', '//user:hunter2@');
  const args = ['--auth-no-challenge', '--header', 'Cookie: id=hunter2', '--post-data', 'a=1', '-O', '-'];
  const { status, stdout, stderr } = await runNget(['--single-file', ...args, url]);
  const decoded = stdout.replace(/base64,([\w+/=]+)/g, (_, text) => Buffer.from(text, 'base64').toString());
  expect(status).toBe(0);
  expect(decoded + stderr).not.toContain('hunter2');
  expect(server.requests.filter(({ headers }) => !headers.authorization || !headers.cookie)).toEqual([]);
  expect(server.requests.filter(({ method }) => method === 'POST')).toHaveLength(1);
  expect(other.requests).toHaveLength(2);
  expect(JSON.stringify(other.requests.map(({ headers }) => headers))).not.toMatch(/hunter2|authorization/);
});

test('reads no local file, and nothing by another scheme', async () => {
  const secret = join(tempDir(), 'secret.css');
  writeFileSync(secret, 'private{}');
  const url = pathToFileURL(secret).href;
  const other = await serve({});
  const { status, stderr, page } = await save({
    '/page':
      html(`<img src=${url}><link rel=stylesheet href=${url}><style>@import "${url}";</style><img src=away>
      <script src=${url}></script><iframe src=${url}></iframe><img src=${other.url('/a').replace('http', 'ftp')}>`),
    '/away': redirect(url),
  });
  expect(status).toBe(7);
  expect(stderr).toContain('only http and https are inlined');
  expect(page).not.toMatch(/private|base64/);
});

test('takes no page from FTP, and follows no redirect there', async () => {
  const ftp = (await serve({})).url('/a').replace('http', 'ftp');
  const { stderr, files } = await save({ '/page': html('<img src=away>'), '/away': redirect(ftp) }, [ftp]);
  expect(stderr).toContain('--single-file takes only http and https URLs');
  expect(stderr).toContain('redirects to a ftp: URL');
  expect(Object.keys(files)).toEqual(['page.html']);
});

test('flattens imports under their conditions, with the rules as written', async () => {
  const { page } = await save({
    '/page': html('<link rel=stylesheet href=a media=screen>'),
    '/a': css('@import "b" layer(x) supports(display:grid) print; a{b:"</style>"}'),
    '/b': css('@import "a"; b{*zoom:1;width:33.333333%}'),
  });
  expect(page.replace(/\s+/g, '')).toContain(
    '<stylemedia="screen">@supports(display:grid){@mediaprint{@layerx{b{*zoom:1;width:33.333333%}}}}a{b:"<\\/style>"}</style>',
  );
});

test.each([
  ['frames', (next) => `<iframe src=${next}></iframe>`, 'text/html', /nested deeper than the limit of 5/],
  ['imports', (next) => `@import "${next}";`, 'text/css', /nested deeper than the limit of 16/],
  ['doubling imports', (next) => `@import "${next}";`.repeat(4), 'text/css', /limit of 5000 times/],
])('endless %s come to an end', async (_name, body, type, message) => {
  const { status, stderr } = await save((request, response) => {
    const start = request.url === '/page' && type === 'text/css';
    response.writeHead(200, { 'content-type': start ? 'text/html' : type });
    response.end(start ? '<link rel=stylesheet href=s>' : body(`${request.url}x`));
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
});

test('elements nested without end are refused', async () => {
  const { status, stderr, files } = await save({ '/page': html('<div>'.repeat(200_000)) });
  expect([status, files]).toEqual([1, {}]);
  expect(stderr).toContain('nested deeper than the limit');
});

test('download() rejects with what its listener throws about a resource', async () => {
  const server = await serve({ '/page': html('<img src=gone>') });
  const onEvent = ({ type }) => {
    if (type === 'failure') throw new Error('stop');
  };
  await expect(
    download({ singleFile: true, url: server.url('/page'), cwd: tempDir(), onEvent }),
  ).rejects.toThrow('stop');
});

test('a frame may hold its own page', async () => {
  const { status, page } = await save({ '/page': html('<iframe src=page></iframe>') });
  expect([status, page]).toEqual([0, expect.stringContaining('srcdoc=""')]);
});

test('a resource over the limit is missing, and a page over the limit is not saved', async () => {
  const large = await save({ ...PAGE, '/dot': png(Buffer.alloc(51 * 2 ** 20)) });
  expect(large).toMatchObject({ status: 1, stderr: expect.stringContaining('limit of 50 MiB') });
  const repeated = await save({
    '/page': html('<img src=dot>'.repeat(9000)),
    '/dot': png(Buffer.alloc(2 ** 20)),
  });
  expect(repeated).toMatchObject({ status: 1, stderr: expect.stringContaining('limit of 200 MiB') });
  expect(repeated.files).toEqual({});
});

test.each(['-p', '-k', '-c', '-N', '--spider', '--check-links', '--save-headers', '--method=HEAD'])(
  'refuses %s before any request',
  async (flag) => {
    const { status, stderr, server } = await save(PAGE, [flag]);
    expect([status, paths(server)]).toEqual([2, []]);
    expect(stderr).toContain('--single-file');
  },
);
