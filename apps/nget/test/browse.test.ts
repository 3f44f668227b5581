import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { brotliCompressSync, gunzipSync, gzipSync } from 'node:zlib';
import { file, redirect, runNget, seededBytes, serve, startNget, tempDir, waitFor } from '@nget/test-server';
import { expect, test } from 'vitest';

async function browse(...args) {
  const program = startNget(['--browse', ...args]);
  const url = await waitFor(() => program.stdout.trim() || (program.child.exitCode && program.stderr));
  const { port } = new URL(url);
  /** Sends the path as it is written. */
  const get = (path, headers = {}, method = 'GET') =>
    new Promise((resolve, reject) => {
      request({ host: '127.0.0.1', port, path, headers, method, agent: false }, async (response) => {
        const bytes = Buffer.concat(await response.toArray());
        resolve({ status: response.statusCode, ...response.headers, bytes, text: `${bytes}` });
      })
        .on('error', reject)
        .end();
    });
  return { program, url, port, get };
}

const html = (text) => file(text, { type: 'text/html; charset=utf-8' });
const coded = (coding, bytes) => (_request, response) => {
  response.writeHead(200, { 'content-type': 'text/css', 'content-encoding': coding });
  response.write(bytes.subarray(0, 5));
  response.end(bytes.subarray(5));
};
const VIDEO = seededBytes(400_000, 1);
const LINKS = '/a /old /v.mp4 /z.css /b.css /a?_rsc=1 /a.txt?_rsc=1 /l?p=1&s=x /l?p=2 /[é] /app/ /dir/'.split(
  ' ',
);
const HOME = LINKS.map((link) => `<a href="${link}">.</a>`).join('');
const SHELL = '<div id="app"></div><script>route()</script>';

function site() {
  return serve({
    '/': html(HOME),
    '/a': (request, ...rest) =>
      (request.url.includes('_rsc')
        ? file('0:payload', { type: 'text/x-component' })
        : html('<a href="/">A</a>'))(request, ...rest),
    '/a.txt': file('0:exported', { type: 'text/plain' }),
    '/l': (request, response) => response.writeHead(200, { 'content-type': 'text/x-list' }).end(request.url),
    '/old': redirect('/a#top', 301),
    '/v.mp4': file(VIDEO, { type: 'video/mp4' }),
    '/z.css': coded('gzip', gzipSync('z{}')),
    '/b.css': coded('br', brotliCompressSync('brotli{}')),
    '/[%C3%A9]': html('odd'),
    '/app/': html(SHELL),
    '/dir/': html('dir'),
  });
}

async function record(server, ...args) {
  const { cwd, status, stderr } = await runNget(['-m', ...args, server.url('/')]);
  expect(status, stderr).toBe(0);
  return cwd;
}

test.each([
  ['a mirror', [], '.'],
  ['an archive', ['--warc-file=w'], 'w.warc.gz'],
  ['a plain archive', ['--warc-file=w', '--no-warc-compression'], 'w'],
  ['volumes', ['--warc-file=w', '--warc-max-size=1k'], 'w-00001.warc.gz'],
])('%s is served as the site was', async (_name, args, path) => {
  const server = await site();
  const cwd = await record(server, ...args);
  const asked = server.requests.length;
  const { program, url, get } = await browse(join(cwd, path));
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await get('/')).toMatchObject({ text: HOME, 'content-type': 'text/html; charset=utf-8' });
  expect(await get('/old')).toMatchObject({ status: 301, location: '/a#top' });
  expect(await get('/dir')).toMatchObject({ status: 302, location: '/dir/' });
  const texts = {
    '/z.css': 'z{}',
    '/b.css?v=2': 'brotli{}',
    '/a?utm=1': '<a href="/">A</a>',
    '/a?_rsc=other': '0:payload',
    '/a.txt?_rsc=other': '0:exported',
    '/a.txt': '0:exported',
    '/l?s=x&p=1&t=5': '/l?p=1&s=x',
    '/l?p=2&t=5': '/l?p=2',
    '/%5b%c3%a9%5d': 'odd',
    '/dir/index.html': 'dir',
    '/app/users/7': SHELL,
    [`/.nget/from/${server.url('/z.css')}`]: 'z{}',
  };
  for (const [target, text] of Object.entries(texts)) expect((await get(target)).text, target).toBe(text);
  expect((await get('/a', { rsc: '1' })).text).toBe('0:payload');

  expect((await get('/v.mp4')).bytes.equals(VIDEO)).toBe(true);
  expect(await get('/v.mp4', { range: 'bytes=300000-300009' })).toMatchObject({
    status: 206,
    'content-range': 'bytes 300000-300009/400000',
    bytes: VIDEO.subarray(300_000, 300_010),
  });
  expect((await get('/v.mp4', { range: 'bytes=-3' })).bytes).toEqual(VIDEO.subarray(-3));
  expect((await get('/v.mp4', { range: 'bytes=400000-' })).status).toBe(416);
  expect(await get('/v.mp4', {}, 'HEAD')).toMatchObject({ 'content-length': '400000', text: '' });

  for (const target of ['/gone', '/gone', '/app/x.js']) expect((await get(target)).status).toBe(404);
  expect((await get('/a', {}, 'POST')).status).toBe(405);
  const { status, stdout, stderr } = await program.kill('SIGINT');
  expect([status, stdout, server.requests.length]).toEqual([130, `${url}\n`, asked]);
  expect(stderr.match(/(?<=not in the mirror: ).*/g)).toEqual([
    server.url('/gone'),
    server.url('/app/x.js'),
    `POST ${server.url('/a')}`,
  ]);
});

test('revisits are served from the archive that they refer to', async () => {
  const server = await site();
  const first = await record(server, '--warc-file=w', '--warc-cdx');
  const second = await record(server, '--warc-file=w', `--warc-dedup=${first}/w.cdx`);
  const both = await browse(`${second}/w.warc.gz`, '--browse', `${first}/w.warc.gz`);
  expect((await both.get('/z.css')).text).toBe('z{}');
  const alone = await runNget(['--browse', `${second}/w.warc.gz`]);
  expect([alone.status, alone.stderr]).toEqual([1, expect.stringContaining('name that archive too')]);
});

test('an archive opens when it is gzipped as a whole, or cut short', async () => {
  const cwd = await record(await site(), '--warc-file=w');
  const bytes = readFileSync(join(cwd, 'w.warc.gz'));
  writeFileSync(join(cwd, 'whole.gz'), gzipSync(gunzipSync(bytes)));
  expect((await (await browse(join(cwd, 'whole.gz'))).get('/b.css')).text).toBe('brotli{}');
  writeFileSync(join(cwd, 'cut.gz'), bytes.subarray(0, 200_000));
  const { get, program } = await browse(join(cwd, 'cut.gz'));
  expect([(await get('/')).text, (await get('/v.mp4')).status]).toEqual([HOME, 404]);
  expect((await program.kill()).stderr).toContain('only the first');
});

test('a mirror with a journal of version 1 has its links led back to their URLs', async () => {
  const directory = tempDir();
  cpSync(join(import.meta.dirname, '../../../packages/crawler/test/fixtures/journal-v1'), directory, {
    recursive: true,
  });
  const { get } = await browse(directory);
  expect(await get('/a')).toMatchObject({
    text: '<a href="/b#top">.</a><a href="/blog/f.bin">.</a>',
    'content-type': 'text/html',
  });
  expect((await get('/blog')).text).toBe('a file, then a folder');
});

test.each([[[]], [['-nH']]])('a folder without a journal is served by its names (%j)', async (args) => {
  const cwd = await record(await site(), ...args);
  rmSync(join(cwd, '.nget'), { recursive: true });
  const { get } = await browse(cwd);
  expect((await get('/')).text).toContain('href="a.html"');
  for (const path of ['/a', '/a.html']) expect((await get(path)).text).toBe('<a href="index.html">A</a>');
  for (const path of ['/l?p=2', '/l%3Fp=2']) expect((await get(path)).text).toBe('/l?p=2');
  expect((await get('/z.css'))['content-type']).toBe('text/css');
});

test.each([true, false])('nothing outside the mirror is served (journal: %s)', async (journal) => {
  const top = await record(await site(), '-nH', '-P', 'mirror');
  const root = join(top, 'mirror');
  writeFileSync(join(top, 'secret'), 'SECRET');
  writeFileSync(join(root, '.env'), 'SECRET');
  symlinkSync(top, join(root, 'up'));
  const paths = ['../secret', join(top, 'secret'), 'up/secret'];
  const lines = [
    { format: 'nget-journal', version: 2 },
    { urls: paths.map((_, n) => `http://site.test/${n}`) },
    ...paths.map((path, saved) => ({ saved, path, size: 6, mtime: 0 })),
  ];
  writeFileSync(join(root, '.nget/journal-0.jsonl'), lines.map((line) => JSON.stringify(line)).join('\n'));
  const journals = readdirSync(join(root, '.nget')).map((name) => `/.nget/${name}`);
  if (!journal) rmSync(join(root, '.nget'), { recursive: true });
  const { get, port } = await browse(root);
  rmSync(join(root, 'v.mp4'));
  symlinkSync(join(top, 'secret'), join(root, 'v.mp4'));
  const doctored = paths.map((_, n) => `/.nget/from/http://site.test/${n}`);
  for (const path of [
    '/../secret',
    '/%2e%2e%2fsecret',
    '/..\\secret',
    '/up/secret',
    '/.env',
    '/v.mp4',
    '/%00',
    '//',
    ...journals,
    ...doctored,
  ])
    expect([path, (await get(path)).text.includes('SECRET'), (await get(path)).status >= 300]).toEqual([
      path,
      false,
      true,
    ]);
  for (const host of ['site.test', `site.test:${port}`, '127.0.0.1:1', `localhost.site.test:${port}`])
    expect((await get('/', { host })).status).toBe(403);
  expect((await get('/', { host: `localhost:${port}` })).status).toBe(200);
});

test('what cannot be served is refused with its cause', async () => {
  const cwd = tempDir();
  mkdirSync(join(cwd, 'empty'));
  writeFileSync(join(cwd, 'index.html'), 'hello');
  const { port } = await browse(cwd);
  for (const [args, status, text] of [
    [['--browse', 'nowhere'], 3, 'no such file'],
    [['--browse', 'empty'], 1, 'nothing to serve'],
    [['--browse', 'index.html'], 1, 'nor a WARC file'],
    [['--browse', 'http://site.test/'], 2, 'nget -m'],
    [['--browse', '.', 'site.test'], 2, 'downloads nothing'],
    [['--browse-port', '80'], 2, 'needs --browse'],
    [['--browse', '.', '--browse-port', port], 1, 'address already in use'],
  ])
    expect(await runNget(args, { cwd })).toMatchObject({ status, stderr: expect.stringContaining(text) });
});

test('finds a query with an apostrophe under both spellings', async () => {
  const server = await serve({
    '/': html(`<a href="/a?n='">.</a><a href="/old?n='">.</a><a href="/a?n=2">.</a>`),
    '/a': (request, response) => response.end(request.url),
    '/old': redirect('/a?n=2'),
  });
  const { cwd } = await runNget(['-m', server.url('/')]);
  const { get } = await browse(cwd);
  for (const query of ["n='", 'n=%27']) {
    expect((await get(`/a?${query}`)).text).toBe("/a?n='");
    expect((await get(`/old?${query}`)).location).toMatch(/\/a\?n=2$/);
  }
});
