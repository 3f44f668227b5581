import { describe, expect, it } from 'vitest';
import { file, seededBytes, serve } from '../src/index.js';

const DATE = 'Wed, 01 Jan 2020 00:00:00 GMT';
const WHOLE = '0123456789';

describe('file', () => {
  it.each([
    [{}, { range: 'bytes=2-4' }, 206, '234'],
    [{}, { range: 'bytes=8-99' }, 206, '89'],
    [{}, { range: 'bytes=-3' }, 206, '789'],
    [{}, { range: 'bytes=10-' }, 416, ''],
    [{}, { range: 'bytes=8-', 'if-range': '"a"' }, 206, '89'],
    [{}, { range: 'bytes=8-', 'if-range': DATE }, 206, '89'],
    [{}, { range: 'bytes=8-', 'if-range': '"b"' }, 200, WHOLE],
    [{ etag: 'W/"a"' }, { range: 'bytes=8-', 'if-range': 'W/"a"' }, 200, WHOLE],
    [{ ignoreIfRange: true }, { range: 'bytes=8-', 'if-range': '"b"' }, 206, '89'],
    [{ ranges: false }, { range: 'bytes=8-' }, 200, WHOLE],
    [{ ranges: 'ignored' }, { range: 'bytes=8-' }, 200, WHOLE],
    [{ alterRange: ({ start }) => ({ start: start - 1, end: start }) }, { range: 'bytes=8-' }, 206, '78'],
    [{}, { 'if-none-match': '"b", W/"a"' }, 304, ''],
    [{}, { 'if-none-match': '"b"', 'if-modified-since': DATE }, 200, WHOLE],
    [{}, { 'if-modified-since': DATE }, 304, ''],
  ])('with %j answers %j by %i', async (options, headers, status, text) => {
    const server = await serve(file(WHOLE, { etag: '"a"', lastModified: DATE, ...options }));
    const response = await fetch(server.url(), { headers });
    expect([response.status, await response.text()]).toEqual([status, text]);
  });

  it.each([0, 4])('drops after %i bytes as many times as asked', async (dropAfter) => {
    const server = await serve(file(WHOLE, { dropAfter, times: 2 }));
    const read = async () => (await fetch(server.url())).text();
    await expect(read()).rejects.toThrow();
    await expect(read()).rejects.toThrow();
    expect(await read()).toBe(WHOLE);
  });
});

it('records requests with their bodies', async () => {
  const server = await serve({ '/a': 'x' });
  await fetch(server.url('/a?b'), { method: 'PUT', headers: { 'x-a': '1' }, body: 'sent' });
  expect(server.requests).toMatchObject([
    { method: 'PUT', url: '/a?b', headers: { 'x-a': '1' }, body: Buffer.from('sent') },
  ]);
});

it('makes the same bytes from the same seed only', () => {
  expect(seededBytes(33, 1)).toHaveLength(33);
  expect(seededBytes(33, 1)).toEqual(seededBytes(33, 1));
  expect(seededBytes(33, 1)).not.toEqual(seededBytes(33, 2));
});
