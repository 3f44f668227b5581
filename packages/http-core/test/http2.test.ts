import { constants, type ServerHttp2Stream } from 'node:http2';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { redirect, seededBytes, serve, serveHttp2, testAuthority, waitFor } from '@nget/test-server';
import { describe, expect, it } from 'vitest';
import { createClient, get, readAll } from './support.js';

const bytes = seededBytes(3_000_000);
const h2 = (settings = {}) => createClient({ http2: true, tls: { ca: [testAuthority().cert] }, ...settings });
const bodyOf = (content: Buffer, length = content.length) => ({
  type: 'text/plain',
  length,
  async *open() {
    for (let start = 0; start < content.length; start += 65_536)
      yield content.subarray(start, start + 65_536);
  },
});

it('follows redirects, decodes and takes empty bodies on one connection', async () => {
  const server = await serveHttp2({
    '/': redirect('/zip'),
    '/zip': (_request, response) =>
      response
        .writeHead(200, { 'content-encoding': 'gzip', 'set-cookie': ['a=1', 'b=2'] })
        .end(gzipSync(bytes)),
    '/none': (_request, response) => response.writeHead(204).end(),
    '/file': bytes,
  });
  const client = h2({
    headers: [
      ['Connection', 'keep-alive'],
      ['Host', 'site.test'],
    ],
  });
  expect((await get(server.url('/none'), client)).status).toBe(204);
  expect((await get(server.url('/file'), client, { method: 'HEAD' })).text).toBe('');
  expect((await get(server.url('/file'), client)).length).toBe(bytes.length);
  expect(server.connections).toBe(1);
  const response = await get(server.url(), client);
  expect(response.bytes.equals(bytes)).toBe(true);
  expect(response.lines).toEqual(
    expect.arrayContaining(['HTTP/2 200', 'set-cookie: a=1', 'set-cookie: b=2']),
  );
  expect(server.requests[0].headers[':authority']).toBe('site.test');
});

it('is opt-in, and falls back to HTTP/1.1', async () => {
  const old = await serve({ '/': bytes }, { tls: true });
  const response = await get(old.url(), h2());
  expect([response.lines[0], response.bytes.equals(bytes)]).toEqual(['HTTP/1.1 200 OK', true]);
  const modern = await serveHttp2({ '/': 'x' });
  await get(modern.url(), h2({ http2: false })).catch(() => {});
  expect(modern.requests).toEqual([]);
});

describe.each([{}, { 'content-length': 100 }])('with the headers %j', (headers) => {
  it.each([
    ['a reset without an error code', (stream) => stream.destroy()],
    ['a reset with one', (stream) => stream.destroy(new Error('gone'))],
    ['a GOAWAY', (stream) => stream.session.destroy()],
    ['a lost connection', (_stream, server) => server.dropConnections()],
  ])('%s is a failure', async (_name, cut) => {
    let open: ServerHttp2Stream;
    const server = await serveHttp2((_request, response) => {
      open = response.stream;
      response.writeHead(200, headers).write('half');
    });
    const response = await h2().request({ url: new URL(server.url()) });
    await expect(response.read(() => void cut(open, server))).rejects.toMatchObject({
      code: 'CONNECTION_LOST',
    });
  });
});

it.each([
  ['a body that ends short', (response) => response.writeHead(200, { 'content-length': 9 }).end('half')],
  ['a refused stream', (response) => response.stream.close(constants.NGHTTP2_REFUSED_STREAM)],
])('fails on %s', async (_name, answer) => {
  const server = await serveHttp2((_request, response) => answer(response));
  await expect(get(server.url(), h2())).rejects.toMatchObject({ code: 'CONNECTION_LOST' });
});

it('holds the server back for a slow consumer, which is no timeout', async () => {
  const piece = Buffer.alloc(2 ** 20);
  let sent = 0;
  const server = await serveHttp2(async (_request, response) => {
    for (; sent < 40; sent++) await new Promise((resolve) => response.write(piece, resolve));
    response.end();
  });
  const response = await h2({ timeouts: { readMs: 1500 } }).request({ url: new URL(server.url()) });
  await sleep(1700);
  expect(sent).toBeLessThan(20);
  expect((await readAll(response)).length).toBe(40 * piece.length);
});

it('keeps a whole body that is unread when the connection closes', async () => {
  const server = await serveHttp2((_request, response) => {
    response.end(bytes);
    response.stream.session.close();
  });
  const response = await h2().request({ url: new URL(server.url()) });
  await waitFor(() => server.openConnections === 0);
  expect((await readAll(response)).equals(bytes)).toBe(true);
});

it('times out, aborts, and ends with its client', async () => {
  const server = await serveHttp2((_request, response) => response.write('x'));
  await expect(get(server.url(), h2({ timeouts: { readMs: 100 } }))).rejects.toMatchObject({
    code: 'TIMEOUT',
  });
  await expect(get(server.url(), h2(), { signal: AbortSignal.timeout(200) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
  const client = h2();
  const response = await client.request({ url: new URL(server.url()) });
  client.close();
  await expect(readAll(response)).rejects.toMatchObject({ code: 'CONNECTION_LOST' });
  await waitFor(() => server.openConnections === 0);
});

it('sends a body, again after a 307', async () => {
  const server = await serveHttp2({ '/': redirect('/b', 307), '/b': 'ok' });
  expect((await get(server.url(), h2(), { method: 'POST', body: bodyOf(bytes) })).text).toBe('ok');
  expect(server.requests.map(({ body }) => body.equals(bytes))).toEqual([true, true]);
});

it.each([
  ['a short body', { body: bodyOf(Buffer.from('abc'), 4) }],
  ['a long body', { body: bodyOf(Buffer.from('abc'), 2) }],
  ['an illegal header', { headers: [['X', 'a\r\nb']] }],
])('refuses %s', async (_name, request) => {
  const server = await serveHttp2({ '/': 'x' });
  await expect(get(server.url(), h2(), { method: 'POST', ...request })).rejects.toMatchObject({
    code: 'BAD_REQUEST',
  });
});
