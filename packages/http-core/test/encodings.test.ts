import { setTimeout as sleep } from 'node:timers/promises';
import zlib, { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { file, seededBytes, serve, waitFor } from '@nget/test-server';
import { describe, expect, it } from 'vitest';
import { createClient, get, readAll } from './support.js';

const plain = Buffer.from(seededBytes(150_000).toString('hex'));
const gzipped = gzipSync(plain);
const brotli = (bytes) => brotliCompressSync(bytes, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 1 } });
const ENCODED = [
  ['gzip', 'gzip', gzipped],
  ['x-gzip', 'X-GZip', gzipped],
  ['deflate', 'deflate', deflateSync(plain)],
  ['raw deflate', 'deflate', deflateRawSync(plain)],
  ['brotli', 'br', brotli(plain)],
  ['two layers', 'gzip, identity, br', brotli(gzipped)],
];

function serveEncoded(encoding, bytes, options = {}) {
  return serve(file(bytes, { ...options, headers: { 'content-encoding': encoding, ...options.headers } }));
}

describe('content decoding', () => {
  it.each([
    ...ENCODED,
    [
      'two gzip members',
      'gzip',
      Buffer.concat([gzipSync(plain.subarray(0, 9)), gzipSync(plain.subarray(9))]),
    ],
    ['gzip before padding', 'gzip', Buffer.concat([gzipped, Buffer.alloc(9)])],
    ['gzip before junk', 'gzip', Buffer.concat([gzipped, Buffer.from('<!-- 0.2 s -->')])],
    ['gzip before much junk', 'gzip', Buffer.concat([gzipped, plain])],
  ])('undoes %s, for a quick and a slow consumer', async (_name, encoding, bytes) => {
    const server = await serveEncoded(encoding, bytes);
    const client = createClient();
    for (const pace of [undefined, () => sleep(2)]) {
      const response = await client.request({ url: new URL(server.url()) });
      expect(response).toMatchObject({ decoded: true, length: undefined });
      expect((await readAll(response, pace)).equals(plain)).toBe(true);
    }
    expect(server.requests[0].headers['accept-encoding']).toMatch(/^gzip, deflate, br/);
  });

  it.each(ENCODED)('fails on truncated %s', async (_name, encoding, bytes) => {
    const server = await serveEncoded(encoding, bytes.subarray(0, -4));
    await expect(get(server.url())).rejects.toMatchObject({ code: 'BAD_ENCODING' });
  });

  it.each([
    ['bytes that are not gzip', 'gzip', plain, {}, 'BAD_ENCODING'],
    ['a wrong checksum', 'gzip', Buffer.from(gzipped).fill(1, gzipped.length - 8), {}, 'BAD_ENCODING'],
    [
      'a damaged second member',
      'gzip',
      Buffer.concat([gzipped, gzipped.subarray(0, 99)]),
      {},
      'BAD_ENCODING',
    ],
    ['six layers', Array(6).fill('gzip').join(), gzipped, {}, 'BAD_ENCODING'],
    ['compress', 'compress', plain, {}, 'BAD_ENCODING'],
    ['a dropped connection', 'gzip', gzipped, { dropAfter: 1000 }, 'CONNECTION_LOST'],
  ])('fails on %s', async (_name, encoding, bytes, options, code) => {
    await expect(get((await serveEncoded(encoding, bytes, options)).url())).rejects.toMatchObject({ code });
  });

  it.each([
    ['a .tar.gz', '/a.tar.gz', 'gzip', {}],
    ['a .tgz', '/a.tgz?v=1', 'x-gzip', {}],
    ['a gzip type', '/a', 'gzip', { type: 'application/x-gzip' }],
    ['a suggested .gz', '/a', 'gzip', { headers: { 'content-disposition': 'attachment; filename="a.gz"' } }],
    ['a word that is no encoding', '/a', 'utf-8', {}],
  ])('keeps the bytes of %s', async (_name, path, encoding, options) => {
    const response = await get((await serveEncoded(encoding, gzipped, options)).url(path));
    expect(response).toMatchObject({ decoded: false, length: gzipped.length });
    expect(response.bytes.equals(gzipped)).toBe(true);
  });

  it('undoes a layer that was really added to a .tar.gz', async () => {
    const server = await serveEncoded('gzip', gzipSync(gzipped));
    expect((await get(server.url('/a.tar.gz'))).bytes.equals(gzipped)).toBe(true);
  });

  it('is neither asked for nor done when compression is off', async () => {
    const server = await serveEncoded('gzip', gzipped);
    expect((await get(server.url(), createClient({ compression: false }))).bytes.equals(gzipped)).toBe(true);
    expect(server.requests[0].headers['accept-encoding']).toBe('identity');
  });

  it('takes an empty body as empty', async () => {
    const server = await serveEncoded('gzip', '', { headers: { 'transfer-encoding': 'chunked' } });
    expect((await get(server.url())).text).toBe('');
  });

  it('closes the connection when the body is discarded', async () => {
    const server = await serveEncoded('gzip', gzipped, { stallAfter: 100_000 });
    const response = await createClient().request({ url: new URL(server.url()) });
    response.discard();
    expect(await waitFor(() => server.openConnections === 0)).toBe(true);
  });

  it('stops at a signal when the encoded body has already arrived', async () => {
    const server = await serveEncoded('gzip', gzipSync(Buffer.alloc(10_000_000)));
    const controller = new AbortController();
    const response = await createClient().request({ url: new URL(server.url()), signal: controller.signal });
    const reading = readAll(response, () => sleep(5).then(() => controller.abort(new Error('enough'))));
    await expect(reading.then((bytes) => bytes.length)).rejects.toThrow('enough');
  });
});
