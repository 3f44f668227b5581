import { Writable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { file, redirect, seededBytes, serve } from '@nget/test-server';
import { describe, expect, test } from 'vitest';
import { expectFiles, inTurn, KiB, MiB, rangesAsked, run, status } from './run.js';

const bytes = seededBytes(3 * MiB + 17);
const other = seededBytes(bytes.length, 2);
const drop = { dropAfter: 100 * KiB, times: 1 };
const first = (options = {}) => file(bytes, { ...drop, ...options });
const dated = (year) => ({ etag: false, lastModified: new Date(year, 0), ignoreIfRange: true });

const compressedRange = (request, response, recorded) => {
  const start = Number(/\d+/.exec(request.headers.range ?? '')?.[0]);
  if (Number.isNaN(start)) return file(bytes, { etag: false })(request, response, recorded);
  const range = `bytes ${start}-${bytes.length - 1}/${bytes.length}`;
  response.writeHead(206, { 'content-range': range, 'content-encoding': 'gzip' });
  response.end(gzipSync(bytes.subarray(start), { level: 1 }));
};

const rangeCalledWhole = (headers) => (request, response) => {
  const [, start = 0, last] = /(\d+)-(\d*)/.exec(request.headers.range ?? '') ?? [];
  const body = bytes.subarray(Number(start), last ? Number(last) + 1 : undefined);
  response.writeHead(200, { ...headers(start), 'content-length': body.length }).end(body);
};

const survivable = {
  'a range sent as 200': () =>
    inTurn(
      first({ etag: false }),
      rangeCalledWhole(() => ({})),
    ),
  'a range sent as 200 with Content-Range': () =>
    inTurn(
      first(),
      rangeCalledWhole((start) => ({ 'content-range': `bytes ${start}-${bytes.length - 1}/*` })),
    ),
  'a drop before the first byte': () => file(bytes, { dropAfter: 0, times: 2 }),
  'a drop before the last byte': () => file(bytes, { dropAfter: bytes.length - 1, times: 1 }),
  'more drops than tries, with progress': () => file(bytes, { dropAfter: 200 * KiB }),
  'drops without validators': () => file(bytes, { dropAfter: 300 * KiB, etag: false }),
  'drops with a weak ETag': () => file(bytes, { dropAfter: 300 * KiB, etag: 'W/"1"' }),
  'a stall': () => file(bytes, { stallAfter: 100 * KiB, times: 2 }),
  'no ranges': () => first({ ranges: false }),
  'ranges offered and ignored': () => first({ ranges: 'ignored' }),
  'ranges served only once': () => inTurn(first(), file(bytes, { ranges: 'ignored' })),
  'a 206 that starts early': () => first({ alterRange: ({ start, end }) => ({ start: start >> 1, end }) }),
  'a 206 that starts late': () =>
    first({ alterRange: ({ start, end }) => ({ start: Math.min(start + 9, end), end }) }),
  'a 206 that ends soon': () =>
    first({ alterRange: ({ start, end }) => ({ start, end: Math.min(end, start + 90 * KiB) }) }),
  'a compressed 206': () => inTurn(first({ etag: false }), compressedRange),
  'a 416 for a range that exists': () =>
    inTurn(first(), (request, ...rest) =>
      (request.headers.range ? status(416) : file(bytes))(request, ...rest),
    ),
  'a 503 in between': () => inTurn(first(), status(503), file(bytes)),
};

const replaced = {
  'another ETag': () => inTurn(first(), file(other)),
  'another ETag, If-Range ignored': () => inTurn(first(), file(other, { ignoreIfRange: true })),
  'another date, If-Range ignored': () => inTurn(first(dated(2020)), file(other, dated(2021))),
};

const http = { timeouts: { readMs: 1000 } };

describe.each([
  ['one stream', { http }],
  ['chunks', { http, concurrency: 4 }],
  ['fixed chunks', { http, concurrency: 3, chunkSize: 400 * KiB }],
])('%s', (_name, settings) => {
  test.each(Object.entries(survivable))('survives %s', async (_fault, handler) => {
    const server = await serve({ '/f': handler() });
    const { directory, result } = await run(server.url('/f'), settings);
    expect(result).toMatchObject({ outcome: 'saved', size: bytes.length });
    expectFiles(directory, { f: bytes });
  });

  test.each(Object.entries(replaced))('starts again on %s', async (_fault, handler) => {
    const server = await serve({ '/f': handler() });
    expectFiles((await run(server.url('/f'), settings)).directory, { f: other });
  });

  test('saves an empty file', async () => {
    const server = await serve({ '/f': '' });
    expectFiles((await run(server.url('/f'), settings)).directory, { f: '' });
  });
});

describe('a pipe', () => {
  async function pipe(handler) {
    const server = await serve({ '/f': handler });
    const chunks = [];
    const stdout = new Writable({
      write(chunk, _encoding, done) {
        chunks.push(Buffer.from(chunk));
        done();
      },
    });
    const { result } = await run(
      { url: server.url('/f'), output: '-' },
      { http, concurrency: 4 },
      { stdout },
    );
    return { result, written: Buffer.concat(chunks) };
  }

  test.each(Object.entries(survivable))('gets each byte once after %s', async (_fault, handler) => {
    const { result, written } = await pipe(handler());
    expect(result.outcome).toBe('saved');
    expect(written.equals(bytes)).toBe(true);
  });

  test.each([
    ...Object.entries(replaced),
    ['other bytes', () => inTurn(first({ etag: false }), file(other, { etag: false }))],
    [
      'other bytes, no ranges',
      () => inTurn(first({ etag: false }), file(other, { etag: false, ranges: false })),
    ],
  ])('fails rather than mix versions: %s', async (_fault, handler) => {
    const { result, written } = await pipe(handler());
    expect(result.error?.code).toBe('FILE_CHANGED');
    expect(written.equals(bytes.subarray(0, 100 * KiB))).toBe(true);
  });
});

test('a retry asks only for what is missing', async () => {
  const server = await serve({ '/f': first() });
  const { result } = await run(server.url('/f'));
  expect(rangesAsked(server)).toEqual([undefined, `bytes=${100 * KiB}-`]);
  expect(result.received).toBe(bytes.length);
});

test('without validators, other bytes at the seam mean another file', async () => {
  const server = await serve({ '/f': inTurn(first({ etag: false }), file(other, { etag: false })) });
  expectFiles((await run(server.url('/f'))).directory, { f: other });
});

describe('chunks', () => {
  test('of a fixed size cover the file once, with the headers of the run', async () => {
    const server = await serve({ '/f': bytes });
    const settings = { concurrency: 3, chunkSize: MiB, http: { headers: [['Authorization', 'x']] } };
    expectFiles((await run(server.url('/f'), settings)).directory, { f: bytes });
    const starts = [0, 1, 2, 3].map((index) => index * MiB);
    const expected = starts.map((start) => `bytes=${start}-${Math.min(start + MiB, bytes.length) - 1}`);
    expect(rangesAsked(server).sort()).toEqual(expected);
    expect(server.requests.map(({ headers }) => headers.authorization)).toEqual(['x', 'x', 'x', 'x']);
  });

  test('are not used for a small file', async () => {
    const server = await serve({ '/f': seededBytes(500 * KiB) });
    await run(server.url('/f'), { concurrency: 8 });
    expect(server.requests).toHaveLength(1);
  });

  test('an idle connection takes over from a slow one', async () => {
    const server = await serve({ '/f': inTurn(file(bytes, { bytesPerSecond: 50 * KiB }), file(bytes)) });
    expectFiles((await run(server.url('/f'), { concurrency: 2 })).directory, { f: bytes });
    const starts = rangesAsked(server).map((range) => Number(/\d+/.exec(range)[0]));
    expect(starts.some((start) => start > 0 && start < bytes.length / 2 - 1)).toBe(true);
  });

  test('an idle connection takes over from a stalled one, with no read timeout', async () => {
    const server = await serve({ '/f': file(bytes, { stallAfter: 10, times: 1 }) });
    expectFiles((await run(server.url('/f'), { concurrency: 2 })).directory, { f: bytes });
  });

  test.each([
    ['503', status(503)],
    ['429', status(429)],
    ['a reset', (request) => request.socket.destroy()],
  ])('go on when a third connection gets %s', async (_name, refuse) => {
    const slow = file(bytes, { bytesPerSecond: 2 * MiB });
    let open = 0;
    const server = await serve((request, response, recorded) => {
      if (open >= 2) return refuse(request, response);
      open++;
      response.on('close', () => open--);
      return slow(request, response, recorded);
    });
    expectFiles((await run(server.url('/f'), { concurrency: 8 })).directory, { f: bytes });
    expect(server.requests.length).toBeLessThan(60);
  });

  test('get a new signed target when the old one expires, and keep secrets from it', async () => {
    const used = new Set();
    const store = await serve((request, ...rest) =>
      (used.has(request.url) ? status(403) : used.add(request.url) && file(bytes))(request, ...rest),
    );
    let signature = 0;
    const server = await serve((...args) => redirect(store.url(`/blob?sig=${signature++}`))(...args));
    const settings = { concurrency: 4, http: { headers: [['Authorization', 'x']] } };
    expectFiles((await run(server.url('/f'), settings)).directory, { f: bytes });
    expect(store.requests.filter(({ headers }) => headers.authorization)).toEqual([]);
  });

  test('give way to one stream when every response has its own ETag', async () => {
    let count = 0;
    const server = await serve((...args) => file(bytes, { etag: `"${count++}"` })(...args));
    expectFiles((await run(server.url('/f'), { concurrency: 4 })).directory, { f: bytes });
  });
});
