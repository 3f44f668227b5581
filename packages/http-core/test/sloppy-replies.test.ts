import { setImmediate as nextTurn } from 'node:timers/promises';
import { serveRaw } from '@nget/test-server';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HttpError } from '../src/index.js';
import { createClient, get, HELLO, OK } from './support.js';

const FIVE = 'Content-Length: 5\r\n\r\nhello';
const CHUNKED = `${OK}Transfer-Encoding: chunked\r\n\r\n`;

const ACCEPTED = [
  ['bare LF', 'HTTP/1.1 200 OK\nX-A: b\nContent-Length: 5\n\nhello', { 'x-a': 'b' }],
  ['a folded header', `${OK}X-A: b\r\n\t c\r\n${FIVE}`, { 'x-a': 'b c' }],
  ['a space in a header name', `${OK}X A: b\r\nX-B : c\r\n${FIVE}`, { 'x a': 'b', 'x-b': 'c' }],
  ['a line without a colon', `${OK}nonsense\r\n${FIVE}`, {}],
  ['control bytes in a value', `${OK}X-A: a\x01\x7f\xa0\r\n${FIVE}`, { 'x-a': 'a\x01\x7f\xa0' }],
  [
    'repeated headers',
    `${OK}Vary: a\r\nVary: b\r\nETag: 1\r\nETag: 2\r\n${FIVE}`,
    { vary: 'a, b', etag: '1' },
  ],
  ['a repeated Content-Length', `${OK}Content-Length: 5\r\n${FIVE}`, {}],
  ['a Content-Length that is no number', `${OK}Content-Length: -1\r\n\r\nhello`, {}],
  [
    'Content-Length with chunked',
    `${OK}Content-Length: 2\r\nTransfer-Encoding: chunked\r\n\r\n5\r\nhello\r\n0\r\n\r\n`,
    {},
  ],
  ['an unsolicited 100', `HTTP/1.1 100 Continue\r\n\r\n${HELLO}`, {}],
  ['early hints', `HTTP/1.1 103 Early Hints\r\nLink: </a>\r\n\r\n${HELLO}`, { link: undefined }],
  ['no reason phrase', `HTTP/1.1 200\r\n${FIVE}`, {}],
  ['a blank line first', `\r\n${HELLO}`, {}],
  ['a body ended by close', 'HTTP/1.0 200 OK\r\n\r\nhello', {}],
  ['junk after the body', `${HELLO}\r\njunk`, {}],
  ['junk after the last chunk', `${CHUNKED}5\r\nhello\r\n0\r\n\r\njunk`, {}],
  ['padded chunks with bare LF', `${CHUNKED}02  \nhe\n3;a=b\nllo\n0\n\n`, {}],
  ['trailers', `${CHUNKED}5\r\nhello\r\n0\r\nX A: b\r\n\r\n`, {}],
  ['a close straight after the last chunk', `${CHUNKED}5\r\nhello\r\n0\r\n`, {}],
] as const;

describe('a sloppy reply', () => {
  it.each(ACCEPTED)('with %s is read, whole or byte by byte', async (_name, reply, headers) => {
    const trickle = async (socket) => {
      for (const byte of reply) {
        socket.write(byte);
        await nextTurn();
      }
      socket.end();
    };
    for (const server of [await serveRaw(reply), await serveRaw(trickle)]) {
      const response = await get(server.url());
      expect(response).toMatchObject({ status: 200, text: 'hello' });
      for (const [name, value] of Object.entries(headers)) expect(response.headers.get(name)).toBe(value);
    }
  });

  it('may have 40 KB of headers', async () => {
    const response = await get((await serveRaw(`${OK}X-A: ${'a'.repeat(40_000)}\r\n${FIVE}`)).url());
    expect([response.text, response.headers.get('x-a')?.length]).toEqual(['hello', 40_000]);
  });

  it.each([204, 304])('has no body with status %i, whatever length it states', async (status) => {
    const server = await serveRaw((socket) =>
      socket.write(`HTTP/1.1 ${status} X\r\nContent-Length: 5\r\n\r\n`),
    );
    expect(await get(server.url())).toMatchObject({ status, text: '' });
  });
});

describe('a broken reply', () => {
  it.each([
    ['nothing', '', 'CONNECTION_LOST'],
    ['half a head', `${OK}Content-`, 'CONNECTION_LOST'],
    ['a short body', `${OK}Content-Length: 6\r\n\r\nhello`, 'CONNECTION_LOST'],
    ['a short last body', `${OK}Connection: close\r\nContent-Length: 6\r\n\r\nhello`, 'CONNECTION_LOST'],
    ['half a chunk', `${CHUNKED}5\r\nhel`, 'CONNECTION_LOST'],
    ['no last chunk', `${CHUNKED}5\r\nhello\r\n`, 'CONNECTION_LOST'],
    ['a chunk size that is no number', `${CHUNKED}five\r\nhello\r\n0\r\n\r\n`, 'BAD_RESPONSE'],
    ['a chunk longer than its size', `${CHUNKED}2\r\nhello\r\n0\r\n\r\n`, 'BAD_RESPONSE'],
    ['conflicting lengths', `${OK}Content-Length: 4\r\n${FIVE}`, 'BAD_RESPONSE'],
    ['another protocol', 'SSH-2.0-x\r\n', 'BAD_RESPONSE'],
    ['no status', 'HTTP/1.1 OK\r\n\r\n', 'BAD_RESPONSE'],
    ['2 MB of headers', `${OK}${'X-A: b\r\n'.repeat(250_000)}${FIVE}`, 'BAD_RESPONSE'],
    ['endless interim replies', 'HTTP/1.1 100 Continue\r\n\r\n'.repeat(50_000), 'BAD_RESPONSE'],
  ])('with %s fails', async (_name, reply, code) => {
    await expect(get((await serveRaw(reply)).url())).rejects.toMatchObject({ code });
  });

  it('that is reset is not taken for a body ended by close', async () => {
    let reset = () => {};
    const server = await serveRaw((socket) => {
      socket.write(`${OK}\r\nhello`);
      reset = () => void socket.resetAndDestroy();
    });
    const response = await createClient().request({ url: new URL(server.url()) });
    await expect(response.read(() => reset())).rejects.toMatchObject({ code: 'CONNECTION_LOST' });
  });

  it('gives a response or an HttpError, however it is damaged', async () => {
    let reply = '';
    const server = await serveRaw(() => reply);
    const client = createClient();
    const insert = fc.string({ unit: fc.constantFrom(...'\r\n\0 :;,059f\xff'), maxLength: 4 });
    const property = fc.asyncProperty(
      fc.constantFrom(...ACCEPTED.map(([, text]) => text)),
      fc.array(fc.tuple(fc.nat(100), fc.nat(3), insert), { maxLength: 3 }),
      async (original, edits) => {
        reply = edits.reduce(
          (text, [at, cut, add]) => text.slice(0, at) + add + text.slice(at + cut),
          original,
        );
        await get(server.url(), client).catch((error) => expect(error).toBeInstanceOf(HttpError));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 400 });
  });
});
