import { once } from 'node:events';
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateRawSync, gzipSync } from 'node:zlib';
import { file, redirect, runNget, seededBytes, serve, serveRaw, tempDir } from '@nget/test-server';
import { describe, expect, test } from 'vitest';
import { answer, expectExit, MiB, MODES, page, raw, scene, sequence } from './promise-support.js';

const OK = 'HTTP/1.1 200 OK\r\n';
const FIVE = 'Content-Length: 5\r\n\r\nhello';
const gzipped = gzipSync('hello');
const asLatin1 = (text) => Buffer.from(text).toString('latin1');
const encoded = (encoding, bytes) => file(bytes, { headers: { 'content-encoding': encoding } });
const movedTo = (location) =>
  raw(`HTTP/1.1 302 Found\r\nConnection: close\r\nLocation: ${asLatin1(location)}\r\n\r\n`);
const CONTROLS = /[\x00-\x09\x0b-\x1f\x7f-\x9f]/;

function login(request, response) {
  if (request.headers.cookie === 'in=1') return response.end('hello');
  return answer(302, { 'set-cookie': 'in=1', location: request.url })(request, response);
}

const ACCEPTED = {
  '/bare-lf': raw('HTTP/1.1 200 OK\nContent-Length: 5\n\nhello'),
  '/folded-header': raw(`${OK}X-A: b\r\n c\r\n${FIVE}`),
  '/space-in-name': raw(`${OK}X A: b\r\n${FIVE}`),
  '/repeated-length': raw(`${OK}Content-Length: 5\r\n${FIVE}`),
  '/length-and-chunked': raw(
    `${OK}Content-Length: 2\r\nTransfer-Encoding: chunked\r\n\r\n5\r\nhello\r\n0\r\n\r\n`,
  ),
  '/unsolicited-100': raw(`HTTP/1.1 100 Continue\r\n\r\n${OK}${FIVE}`),
  '/large-headers': raw(`${OK}X-A: ${'a'.repeat(40_000)}\r\n${FIVE}`),
  '/ended-by-close': raw('HTTP/1.0 200 OK\r\n\r\nhello'),
  '/junk-after-body': raw(`${OK}${FIVE}\r\njunk`),
  '/junk-after-gzip': encoded('gzip', Buffer.concat([gzipped, Buffer.from('junk')])),
  '/raw-deflate': encoded('deflate', deflateRawSync('hello')),
  '/utf8-location': movedTo('/café'),
  '/spaced-location': movedTo('/a b'),
  '/login': login,
};
const TARGETS = { '/caf%C3%A9': 'hello', '/a%20b': 'hello' };

const NAMES = [
  ["filename=x; filename*=UTF-8''na%C3%AFve.txt", 'naïve.txt'],
  [`filename="${asLatin1('日本.txt')}"`, '日本.txt'],
  ['filename=trailing.txt;', 'trailing.txt'],
  ['filename="a;b.txt"', 'a;b.txt'],
  ['filename="/no/such/folder/path.txt"', 'path.txt'],
  ['filename="../up.txt"', 'up.txt'],
  ['filename="..\\back.txt"', 'back.txt'],
  ['filename=.profile', 'profile'],
  ['filename=NUL.txt', '_NUL.txt'],
  ["filename*=UTF-8''a%1B%5B2J%07b", 'a%1B[2J%07b'],
];
const offering = (parameters) =>
  raw(`${OK}Connection: close\r\nContent-Disposition: attachment; ${parameters}\r\n${FIVE}`);

/** One run over many paths: as a list of URLs, or as the links of a page. */
async function fetchAll(mode, routes, flags = []) {
  const paths = Object.keys(routes);
  const links = page(paths.map((path) => `<a href="${path}">a</a>`).join(''));
  if (mode === 'a crawl') {
    const stage = await scene(mode, { '/links.html': links, ...routes, ...TARGETS });
    const result = await stage.run(flags);
    const { 'links.html': _links, ...files } = stage.files();
    return { result, files };
  }
  const stage = await scene(mode, { ...routes, ...TARGETS });
  const result = await stage.run([...flags, ...paths.slice(1).map((path) => stage.server.url(path))]);
  return { result, files: stage.files() };
}

const helloIn = (names) => Object.fromEntries(names.map((name) => [name, Buffer.from('hello')]));

describe.each(['one stream', 'a crawl'])('in %s', (mode) => {
  test('every sloppy reply is read', async () => {
    const { result, files } = await fetchAll(mode, ACCEPTED);
    expectExit(result, 0);
    expect(files).toEqual(helloIn(Object.keys(ACCEPTED).map((path) => path.slice(1))));
  });

  test('every name from a server stays in the folder, and off the terminal', async () => {
    const routes = Object.fromEntries(
      NAMES.map(([parameters], index) => [`/${index}`, offering(parameters)]),
    );
    const { result, files } = await fetchAll(mode, routes, ['--content-disposition', '-P', 'in']);
    expectExit(result, 0);
    const { 'in/start.html': _start, 'in/links.html': _links, ...named } = files;
    expect(named).toEqual(helloIn(NAMES.map(([, name]) => `in/${name}`)));
    expect(result.stderr).not.toMatch(CONTROLS);
  });
});

// Only the sole URL of a run is asked for in ranges.
describe('in chunks', () => {
  test.each(Object.keys(ACCEPTED))('the sloppy reply %s is read', async (path) => {
    const { run, expectFiles } = await scene('chunks', { [path]: ACCEPTED[path], ...TARGETS });
    expectExit(await run(), 0);
    expectFiles({ [path.slice(1)]: 'hello' });
  });

  test('a name from the server is made safe', async () => {
    const bytes = seededBytes(2 * MiB);
    const headers = { 'content-disposition': 'attachment; filename="../.up;.bin"' };
    const { run, expectFiles } = await scene('chunks', { '/f': file(bytes, { headers }) });
    expectExit(await run(['--content-disposition', '-P', 'in']), 0);
    expectFiles({ 'in/up;.bin': bytes });
  });
});

describe.each(MODES)('in %s', (mode) => {
  test('a .tar.gz labelled as gzip keeps its bytes', async () => {
    const archive = gzipSync(seededBytes(2 * MiB), { level: 1 });
    const { run, expectFiles } = await scene(mode, { '/a.tar.gz': encoded('gzip', archive) });
    expectExit(await run(), 0);
    expectFiles({ 'a.tar.gz': archive });
  });

  test.each([
    ['truncated gzip', encoded('gzip', gzipped.subarray(0, -3)), 7, /cut short/],
    ['a redirect to file:', redirect('file:///no/such/file'), 7, /file: URL/],
    ['escapes in an error', raw('HTTP/1.1 404 \x1b[2J\x07\x9b\r\nX-A: \x1b]0;a\x07\r\n\r\n'), 8, /404/],
  ])('%s fails, and the old file stays', async (_fault, handler, status, message) => {
    const { run, expectFiles } = await scene(mode, { '/f': handler }, { f: 'old' });
    const result = await run(['-S']);
    expectExit(result, status, message);
    expect(result.stdout + result.stderr).not.toMatch(CONTROLS);
    expectFiles({ f: 'old' });
  });

  test('Retry-After is waited out on 429 and 503', async () => {
    const busy = (status) => answer(status, { 'retry-after': '0.2' });
    const { run, server, expectFiles } = await scene(mode, {
      '/f': sequence(busy(429), busy(503), file('hello')),
    });
    expectExit(await run(), 0);
    expectFiles({ f: 'hello' });
    const [first, second, third] = server.requests.filter(({ url }) => url === '/f').map(({ time }) => time);
    expect(Math.min(second - first, third - second)).toBeGreaterThan(190);
  });
});

test('Retry-After holds back its own host only', async () => {
  const busy = await serve({ '/a': sequence(answer(429, { 'retry-after': '2' }), file('a')), '/b': 'b' });
  const free = await serve({ '/c': 'c' });
  expectExit(await runNget([busy.url('/a'), busy.url('/b'), free.url('/c')]), 0);
  expect(busy.requests.map(({ url }) => url)).toEqual(['/a', '/a', '/b']);
  expect(free.requests[0].time).toBeLessThan(busy.requests[1].time);
});

test('a request body that changes its size is exit 3', async () => {
  const cwd = tempDir();
  writeFileSync(join(cwd, 'upload'), Buffer.alloc(48 * MiB));
  const server = await serveRaw(async (socket) => {
    truncateSync(join(cwd, 'upload'), MiB);
    socket.removeAllListeners('data').resume();
    await once(socket, 'close').catch(() => {});
  });
  expectExit(
    await runNget(['--post-file', 'upload', server.url('/f')], { cwd }),
    3,
    /upload changed its size/,
  );
});
