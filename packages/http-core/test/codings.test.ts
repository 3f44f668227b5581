import { setTimeout as sleep } from 'node:timers/promises';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { file, readTree, runNget, serve, serveRaw } from '@nget/test-server';
import { describe, expect, it } from 'vitest';
import { createClient, get, OK, readAll } from './support.js';

const join = (...parts: (Buffer | string)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const chunked = (bytes: Buffer) => join(`${bytes.length.toString(16)}\r\n`, bytes, '\r\n0\r\n\r\n');
const zstdBlock = (size: number, type: number, last: boolean) => {
  const header = Buffer.alloc(3);
  header.writeUIntLE((size << 3) | (type << 1) | Number(last), 0, 3);
  return header;
};
const zstdHeader = (windowLog = 17) => Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, (windowLog - 10) << 3]);
/** A frame of one stored block. */
const zstd = (text: string, windowLog?: number) =>
  join(zstdHeader(windowLog), zstdBlock(text.length, 0, true), text);

/** Sends `size` bytes at a time, so that the decoder meets every boundary. */
async function fetchCoded(coding: string, bytes: Buffer, size = bytes.length) {
  const pieces: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += size)
    pieces.push(chunked(bytes.subarray(at, at + size)).subarray(0, -5));
  const head = `${OK}Content-Encoding: ${coding}\r\nTransfer-Encoding: chunked\r\n\r\n`;
  const server = await serveRaw(join(head, ...pieces, '0\r\n\r\n'));
  return get(server.url()).then(
    ({ text }) => text,
    ({ code }) => code,
  );
}

describe.each([
  ['deflate', 'deflate', deflateSync],
  ['raw deflate', 'deflate', deflateRawSync],
  ['Brotli', 'br', brotliCompressSync],
  ['zstd', 'zstd', zstd],
])('%s', (_name, coding, encode) => {
  const [first, second] = [encode('first, '), encode('second')];

  it.each([
    ['another stream', second, 'first, second'],
    ['a line end', '\r\n', 'first, '],
    ['zeros', Buffer.alloc(9), 'first, '],
    ['text', '<!-- 0.2 s -->\n', 'first, '],
    ['binary junk', Buffer.alloc(9, 0xff), 'BAD_ENCODING'],
  ])('followed by %s', async (_what, rest, outcome) => {
    for (const size of [1, first.length, undefined])
      expect(await fetchCoded(coding, join(first, rest), size)).toBe(outcome);
  });

  it('followed by much text', async () => {
    expect(await fetchCoded(coding, join(first, 'text '.repeat(50_000)), 9000)).toBe('first, ');
  });

  it('fails wherever a stream is cut', async () => {
    const both = join(first, second);
    for (let length = 1; length < both.length; length++) {
      const outcome = length === first.length ? 'first, ' : 'BAD_ENCODING';
      expect(await fetchCoded(coding, both.subarray(0, length)), `${length} bytes`).toBe(outcome);
    }
  });
});

describe('zstd', () => {
  const skippable = Buffer.from('502a4d1803000000616263', 'hex');

  it('passes over skippable frames, but not a cut one', async () => {
    expect(await fetchCoded('zstd', join(skippable, zstd('a'), skippable, zstd('b'), skippable), 1)).toBe(
      'ab',
    );
    for (const length of [3, 10])
      expect(await fetchCoded('zstd', join(zstd('a'), skippable.subarray(0, length)))).toBe('BAD_ENCODING');
  });

  it('limits the window', async () => {
    expect(await fetchCoded('zstd', zstd('a', 27))).toBe('a');
    expect(await fetchCoded('zstd', zstd('a', 28))).toBe('BAD_ENCODING');
  });

  it('waits for a slow consumer, and stops when discarded', async () => {
    const eightGiB = Array(65_536).fill(join(zstdBlock(131_072, 1, false), 'x'));
    const bytes = Buffer.concat([zstdHeader(), ...eightGiB]);
    const server = await serve(file(bytes, { headers: { 'content-encoding': 'zstd' } }));
    const response = await createClient().request({ url: new URL(server.url()) });
    const before = process.memoryUsage().arrayBuffers;
    const taken = await readAll(response, async () => {
      await sleep(300);
      expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(16 << 20);
      response.discard();
    });
    expect(taken.length).toBe(131_072);
  });
});

describe('a content coding without a decoder', () => {
  const labelled = (coding: string) => serve(file('bytes', { headers: { 'content-encoding': coding } }));

  it.each(['xz', 'x-compress', 'x-bzip2', 'dcb', 'aes128gcm', 'xz, gzip'])('fails: %s', async (coding) => {
    await expect(get((await labelled(coding)).url())).rejects.toMatchObject({ code: 'BAD_ENCODING' });
  });

  it.each([
    ['xz', '/a.tar.xz'],
    ['x-compress', '/a.tar.Z'],
  ])('%s is kept in %s', async (coding, path) => {
    const response = await get((await labelled(coding)).url(path));
    expect(response).toMatchObject({ text: 'bytes', decoded: false, length: 5 });
  });
});

describe('transfer codings', () => {
  const gzipped = gzipSync('hello');
  const reply = (coding: string, body: Buffer | string) =>
    serveRaw(join(`${OK}Transfer-Encoding: ${coding}\r\n\r\n`, body));

  it.each([
    ['gzip, chunked', chunked(gzipped)],
    ['gzip', gzipped],
    ['gzip\r\nContent-Length: 5', gzipped],
    ['X-GZip;level=1\r\nTransfer-Encoding: chunked', chunked(gzipped)],
    ['gzip, deflate, chunked', chunked(deflateSync(gzipped))],
    ['identity, chunked, chunked', chunked(join('hello'))],
  ])('undoes %j, with compression on or off', async (coding, body) => {
    const server = await reply(coding, body);
    for (const compression of [true, false]) {
      const response = await get(server.url('/a.gz'), createClient({ compression }));
      expect(response).toMatchObject({ text: 'hello', decoded: false, length: undefined });
    }
  });

  it('are undone before the content coding, and apart from it', async () => {
    const server = await reply('deflate, chunked\r\nContent-Encoding: gzip', chunked(deflateSync(gzipped)));
    expect(await get(server.url())).toMatchObject({ text: 'hello', decoded: true });
    expect(await get(server.url('/a.gz'))).toMatchObject({ bytes: gzipped, decoded: false });
  });

  it('do not matter without a body', async () => {
    const server = await reply('foo, chunked', '');
    expect((await get(server.url(), createClient(), { method: 'HEAD' })).status).toBe(200);
  });

  describe.each([[[]], [['--compat=wget']]])('in the command %j', (dialect) => {
    it.each([
      ['gzip, chunked', 0, chunked(gzipped), { a: 'hello' }],
      ['foo, chunked', 7, chunked(gzipped), {}],
      ['chunked, gzip', 7, gzipSync(chunked(gzipped)), {}],
    ])('%s exits with %i', async (coding, status, body, files) => {
      const result = await runNget([...dialect, (await reply(coding, body)).url('/a')]);
      expect([result.status, readTree(result.cwd, 'utf8')]).toEqual([status, files]);
    });
  });
});
