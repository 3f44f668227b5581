import { once } from 'node:events';
import { constants, createSecureServer, type ServerHttp2Stream } from 'node:http2';
import type { AddressInfo, Socket } from 'node:net';
import { serveRaw, testAuthority, waitFor } from '@nget/test-server';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createClient, get, HELLO } from './support.js';

const PIECE = Buffer.alloc(65_536, 'x');
const trusting = (settings = {}) => createClient({ tls: { ca: [testAuthority().cert] }, ...settings });
const post = (pieces: number) => ({
  method: 'POST',
  body: {
    type: 'text/plain',
    length: pieces * PIECE.length,
    async *open() {
      for (let index = 0; index < pieces; index++) yield PIECE;
    },
  },
});

describe.each([false, true])('an upload that the server cuts off (TLS: %s)', (tls) => {
  it.each([
    ['an answer', 'HTTP/1.1 413 Large\r\nContent-Length: 3\r\n\r\nbig', 'big'],
    ['no answer', '', 'CONNECTION_LOST'],
  ])('with %s is sent once', async (_name, reply, outcome) => {
    let peer: Socket | undefined;
    const server = await serveRaw(
      (socket) => {
        peer = socket;
      },
      { tls },
    );
    const request = post(1000);
    const { open } = request.body;
    request.body.open = async function* () {
      yield PIECE;
      await waitFor(() => peer !== undefined);
      // In one turn of the loop, so that a write fails before the answer can be read.
      peer?.write(reply);
      peer?.destroy();
      yield* open();
    };
    const result = await get(server.url(), trusting(), request).catch(({ code }) => ({ text: code }));
    expect([result.text, server.requests.length]).toEqual([outcome, 1]);
  });
});

it('does not stake a POST on a connection that the server may be closing', async () => {
  const used = new Set<unknown>();
  const server = await serveRaw((socket) =>
    used.has(socket) ? '' : used.add(socket) && socket.write(HELLO),
  );
  const client = createClient();
  await get(server.url(), client);
  expect((await get(server.url(), client, post(1))).text).toBe('hello');
  expect(server.requests).toHaveLength(2);
});

describe('a POST over HTTP/2', () => {
  const { NGHTTP2_REFUSED_STREAM, NGHTTP2_INTERNAL_ERROR } = constants;
  const refuse = (stream: ServerHttp2Stream) => stream.close(NGHTTP2_REFUSED_STREAM);
  const goAway = (code: number, last: number) => (stream: ServerHttp2Stream) =>
    stream.session?.goaway(code, last);

  it.each([
    ['a refused stream', refuse, 1, 'ok', 2],
    ['streams that are always refused', refuse, 9, 'CONNECTION_LOST', 2],
    ['a GOAWAY below it', goAway(0, 1), 1, 'ok', 2],
    ['a GOAWAY below it, with an error', goAway(NGHTTP2_INTERNAL_ERROR, 1), 1, 'ok', 2],
    ['a GOAWAY that includes it', goAway(NGHTTP2_INTERNAL_ERROR, 3), 1, 'CONNECTION_LOST', 1],
    ['another reset', (stream) => stream.close(NGHTTP2_INTERNAL_ERROR), 1, 'CONNECTION_LOST', 1],
  ])('meets %s', async (_name, misbehave, times, outcome, expected) => {
    let posts = 0;
    const server = createSecureServer(testAuthority().issue()).on('stream', (stream, headers) => {
      stream.on('error', () => {}).resume();
      if (headers[':method'] === 'POST' && ++posts <= times) return misbehave(stream);
      stream.on('end', () => {
        stream.respond();
        stream.end('ok');
      });
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const url = `https://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    const client = trusting({ http2: true });
    await get(url, client);
    const result = await get(url, client, post(1)).catch(({ code }) => ({ text: code }));
    expect([result.text, posts]).toEqual([outcome, expected]);
  });
});
