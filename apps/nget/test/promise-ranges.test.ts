import { statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { file, redirect, seededBytes } from '@nget/test-server';
import { describe, expect, test } from 'vitest';
import { answer, expectExit, KiB, MiB, MODES, scene, sequence } from './promise-support.js';

const bytes = seededBytes(MiB + 300 * KiB);
const other = seededBytes(bytes.length, 2);
const dropping = (options = {}) => file(bytes, { dropAfter: 100 * KiB, times: 1, ...options });
const dated = (year) => ({ etag: false, lastModified: new Date(year, 0), ignoreIfRange: true });
const altered = (alterRange) => () => dropping({ alterRange });
const onHead =
  (head, get) =>
  (request, ...rest) =>
    (request.method === 'HEAD' ? head : get)(request, ...rest);

function compressingRanges(request, response, recorded) {
  const start = Number(/\d+/.exec(request.headers.range ?? '')?.[0]);
  if (Number.isNaN(start)) return file(bytes, { etag: false })(request, response, recorded);
  const range = `bytes ${start}-${bytes.length - 1}/${bytes.length}`;
  response.writeHead(206, { 'content-range': range, 'content-encoding': 'gzip' });
  response.end(gzipSync(bytes.subarray(start), { level: 0 }));
}

function twoAtOnce() {
  const slow = file(bytes, { bytesPerSecond: 4 * MiB });
  let active = 0;
  return (request, response, recorded) => {
    if (active === 2) return answer(503)(request, response);
    active++;
    response.on('close', () => active--);
    return slow(request, response, recorded);
  };
}

describe.each(MODES)('in %s', (mode) => {
  test.each([
    ['a drop before the first byte', () => dropping({ dropAfter: 0 })],
    ['a drop before the last byte', () => dropping({ dropAfter: bytes.length - 1 })],
    ['a drop on every connection', () => file(bytes, { dropAfter: 150 * KiB })],
    [
      'a stall',
      () => file(bytes, { stallAfter: 100 * KiB, times: 1 }),
      ['--read-timeout', '0.5', '--tries', '30'],
    ],
    ['a range answered with 200', () => sequence(dropping(), file(bytes, { ranges: false }))],
    ['ranges offered and ignored', () => dropping({ ranges: 'ignored' })],
    ['a 206 that starts early', altered(({ start, end }) => ({ start: start >> 1, end }))],
    ['a 206 that ends soon', altered(({ start, end }) => ({ start, end: Math.min(end, start + 90 * KiB) }))],
    ['a compressed 206', () => sequence(dropping({ etag: false }), compressingRanges)],
    ['a refused HEAD', () => onHead(answer(405), dropping())],
    ['a lying HEAD', () => onHead(file('short'), dropping())],
    ['a limit of two connections', twoAtOnce],
  ])('the file is whole after %s', async (_fault, handler, flags = []) => {
    const { run, expectFiles } = await scene(mode, { '/f': handler() }, { f: 'old' });
    expectExit(await run(flags), 0);
    expectFiles({ f: bytes });
  });

  test.each([
    ['ETag', { ignoreIfRange: true }, { ignoreIfRange: true }],
    ['date', dated(2020), dated(2021)],
  ])('a new %s between requests starts it again, though If-Range is ignored', async (_name, was, is) => {
    const { run, expectFiles } = await scene(mode, { '/f': sequence(dropping(was), file(other, is)) });
    expectExit(await run(), 0);
    expectFiles({ f: other });
  });

  test('a failure keeps the old file, and -c does not join two versions', async () => {
    const routes = { '/f': sequence(dropping(), answer(500)) };
    const { run, files, expectFiles } = await scene(mode, routes, { f: 'old' });
    expectExit(await run(), 8, /500/);
    expect(String(files().f)).toBe('old');
    routes['/f'] = file(other, { ignoreIfRange: true });
    expectExit(await run(['-c']), 0);
    expectFiles({ f: other });
  });

  test.each([
    ['by a range', () => file(bytes)],
    [
      'by a 416',
      () =>
        (request, ...rest) =>
          (/^bytes=[1-9]/.test(request.headers.range ?? '')
            ? answer(416, { 'content-range': `bytes */${bytes.length}` })
            : file(bytes))(request, ...rest),
    ],
  ])('-c leaves a file untouched that is shown whole %s', async (_name, handler) => {
    const { run, cwd, expectFiles } = await scene(mode, { '/f': handler() }, { f: bytes });
    const { ino, mtimeMs } = statSync(join(cwd, 'f'));
    expectExit(await run(['-c']), 0);
    expect(statSync(join(cwd, 'f'))).toMatchObject({ ino, mtimeMs });
    expectFiles({ f: bytes });
  });

  test('a signed target that expires is asked for again', async () => {
    const { run, expectFiles } = await scene(mode, {
      '/f': sequence(redirect('/signed?1'), redirect('/signed?2')),
      '/signed?1': sequence(dropping(), answer(403)),
      '/signed?2': bytes,
    });
    expectExit(await run(), 0);
    expectFiles({ f: bytes });
  });

  test('-c resumes under a name from Content-Disposition', async () => {
    const headers = { 'content-disposition': 'attachment; filename=named.bin' };
    const routes = { '/f': sequence(dropping({ headers }), answer(500)) };
    const { run, expectFiles } = await scene(mode, routes);
    expectExit(await run(['--content-disposition']), 8);
    routes['/f'] = file(bytes, { headers });
    expectExit(await run(['--content-disposition', '-c']), 0, /resumed/);
    expectFiles({ 'named.bin': bytes });
  });
});
