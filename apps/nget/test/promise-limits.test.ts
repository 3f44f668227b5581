import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { file, redirect, runNget, serve, tempDir } from '@nget/test-server';
import { describe, expect, test } from 'vitest';
import { answer, expectExit, KiB, MiB, MODES, page, raw, scene } from './promise-support.js';

const OK = 'HTTP/1.1 200 OK\r\nConnection: close\r\n';
const LONG_PATH = `/${'a'.repeat(70 * KiB)}`;
const HEAP_MIB = 96;
const RESIDENT_MIB = 250;

/** The heap limit does not cover buffers, so the process also notes its peak size where Linux tells it. */
async function capped(run, residentMiB = RESIDENT_MIB) {
  const folder = tempDir();
  const [probe, status] = [join(folder, 'probe.cjs'), join(folder, 'status')];
  writeFileSync(
    probe,
    `process.on('exit', () => fs.writeFileSync(${JSON.stringify(status)}, fs.readFileSync('/proc/self/status')));
    const fs = require('node:fs');`,
  );
  const onLinux = process.platform === 'linux';
  const result = await run({
    NODE_OPTIONS: `--max-old-space-size=${HEAP_MIB}${onLinux ? ` --require "${probe}"` : ''}`,
  });
  expect(result.signal, result.stderr.slice(0, 2000)).toBe(null);
  if (onLinux)
    expect(Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1]) / KiB).toBeLessThan(residentMiB);
  expect(result.stderr.length, 'messages stay short').toBeLessThan(4 * KiB);
  return result;
}

/** Sends `unit` until the client hangs up, or for 512 MiB. */
const flood =
  (start, unit) =>
  async ({ socket }) => {
    const piece = Buffer.from(unit.repeat(MiB / unit.length));
    socket.write(start);
    for (let sent = 0; sent < 512 && !socket.destroyed; sent++)
      await new Promise((resolve) => socket.write(piece, resolve));
    socket.end();
  };

describe.each(MODES)('in %s', (mode) => {
  test.each([
    ['endless headers', flood(OK, 'X-A: b\r\n'), 7, /limit of 1 MiB/],
    ['an endless chunk size', flood(`${OK}Transfer-Encoding: chunked\r\n\r\n`, '0'), 7, /chunked encoding/],
    [
      'six encodings',
      file('x', { headers: { 'content-encoding': Array(6).fill('gzip').join() } }),
      7,
      /limit of 5/,
    ],
    ['a redirect to a long URL', redirect(LONG_PATH), 7, /limit of 65536/],
    ['5001 cookies', raw(`${OK}${'Set-Cookie: a=b\r\n'.repeat(5001)}\r\n`), 7, /limit of 5000 cookies/],
    ['a Retry-After of a day', answer(503, { 'retry-after': '86400' }), 8, /limit of one hour/],
  ])('the limit on %s is a refusal', async (_name, handler, status, message) => {
    const { run, server, expectFiles } = await scene(mode, { '/f': handler }, { f: 'old' });
    expectExit(await capped((env) => run([], { env })), status, message);
    // A bad reply on a reused connection is asked for once more, on a new one.
    expect(server.requests.filter(({ url }) => url === '/f').length).toBeLessThanOrEqual(
      mode === 'a crawl' ? 2 : 1,
    );
    expectFiles({ f: 'old' });
  });
});

test('a long URL is refused, and the next is fetched', async () => {
  const { run, server, expectFiles } = await scene('one stream', { '/f': 'new' });
  expectExit(await capped((env) => run([server.url(LONG_PATH)], { env })), 1, /limit of 65536/);
  expectFiles({ f: 'new' });
});

test('a long link is never asked for, and the next is', async () => {
  const html = `<a href="/${'a/'.repeat(MiB)}">long</a><a href="/f">short</a>`;
  const { run, server, files } = await scene('a crawl', { '/p.html': page(html), '/f': 'new' });
  expectExit(await capped((env) => run([], { env })), 1, /limit of 65536/);
  expect(Object.keys(files())).toEqual(['f', 'p.html']);
  expect(server.requests.filter(({ url }) => url.startsWith('/a'))).toEqual([]);
});

test('a page too large to parse is still saved', async () => {
  const filler = gzipSync(Buffer.alloc(16 * MiB, ' '), { level: 1 });
  const link = gzipSync('<a href="/f">a</a>');
  const bomb = file(Buffer.concat([link, ...Array(16).fill(filler)]), {
    type: 'text/html',
    headers: { 'content-encoding': 'gzip' },
  });
  const { run, cwd } = await scene('a crawl', { '/p.html': bomb, '/f': 'new' });
  // Its links were asked for and are not there, so this is no success.
  expectExit(await capped((env) => run([], { env })), 1, /64 MiB/);
  expect(statSync(join(cwd, 'p.html')).size).toBe(256 * MiB + 18);
});

test('an endless robots.txt is obeyed as far as the limit', async () => {
  const { run, files } = await scene('a crawl', {
    '/p.html': page('<a href="/f">a</a><a href="/private">b</a>'),
    '/robots.txt': flood(`${OK}\r\nUser-agent: *\nDisallow: /private\n`, '# a remark here\n'),
    '/f': 'new',
  });
  expectExit(await capped((env) => run([], { env })), 0);
  expect(Object.keys(files())).toEqual(['f', 'p.html']);
});

test('a long cookie is not kept', async () => {
  const { run, server } = await scene('one stream', {
    '/f': answer(302, { location: '/g', 'set-cookie': [`long=${'a'.repeat(70 * KiB)}`, 'short=1'] }),
    '/g': 'new',
  });
  expectExit(await capped((env) => run([], { env })), 0);
  expect(server.requests[1].headers.cookie).toBe('short=1');
});

test('a long line of a list is refused by number, and the next is fetched', async () => {
  const server = await serve({ '/f': 'new' });
  const stdin = Buffer.concat([Buffer.alloc(256 * MiB, 'a'), Buffer.from(`\n${server.url('/f')}\n`)]);
  const result = await capped((env) => runNget(['-i', '-'], { env, stdin }));
  expectExit(result, 1, /\b1\b.*limit of 65536 bytes/);
  expect(readFileSync(join(result.cwd, 'f'), 'utf8')).toBe('new');
});

// At these sizes, a cost that grew with the square would outlast the test.
describe('below the limits, a run gets through', () => {
  test.each([
    ['a 50 MB page', () => `<p class="a">${'word '.repeat(200)}<a href="/f">a</a></p>\n`.repeat(48_000)],
    ['a million nested elements', () => `${'<div><svg>'.repeat(500_000)}<a href="/f">a</a>`],
    ['a million nested CSS blocks', () => `<style>${'a{b:c('.repeat(500_000)}</style><a href="/f">a</a>`],
  ])('%s', async (_name, html) => {
    const { run, cwd } = await scene('a crawl', { '/p.html': page(html()), '/f': 'new' });
    expectExit(await capped((env) => run([], { env }), 600), 0);
    expect(readFileSync(join(cwd, 'f'), 'utf8')).toBe('new');
  });

  test('a page of 200,000 elements under --follow-selector, within the heap that any crawl has', async () => {
    const html = `${'<div class="a"><p>Some words <b>and</b> <a href="/no">a link</a></p></div>'.repeat(50_000)}<main><a href="/f">a</a></main>`;
    const { run, files } = await scene('a crawl', { '/p.html': page(html), '/f': 'new', '/no': 'no' });
    expectExit(await capped((env) => run(['--follow-selector', 'main, [href="/p.html"]'], { env })), 0);
    expect(Object.keys(files())).toEqual(['f', 'p.html']);
  });

  test('100,000 cookies', async () => {
    const lines = Array.from(
      { length: 100_000 },
      (_, index) => `127.0.0.1\tFALSE\t/${index}\tFALSE\t0\tc\t${index}\n`,
    );
    const { run, server } = await scene('one stream', { '/99999': 'new' }, { jar: lines.join('') });
    expectExit(await run(['--load-cookies', 'jar']), 0);
    expect(server.requests[0].headers.cookie).toBe('c=99999');
  });

  test('a list of a million lines', async () => {
    const server = await serve({ '/f': 'new' });
    const stdin = `${'# a remark\n\n'.repeat(500_000)}${server.url('/f')}\n`;
    expectExit(await capped((env) => runNget(['-i', '-'], { env, stdin })), 0);
    expect(server.requests).toHaveLength(1);
  });
});
