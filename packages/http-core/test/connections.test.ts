import { getEventListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { file, seededBytes, serve, serveRaw, waitFor } from '@nget/test-server';
import { describe, expect, it, vi } from 'vitest';
import { abortListeners } from '../src/signals/aborts.js';
import { createClient, get, HELLO, OK, readAll } from './support.js';

// No test may ask a real name server.
const lookup = vi.hoisted(() => vi.fn());
vi.mock('node:dns/promises', () => ({ lookup }));

describe('connections', () => {
  it('are reused, one for each request under way', async () => {
    const server = await serve((request, response) => response.end(request.url));
    const client = createClient();
    const { signal } = new AbortController();
    const lane = async (name) => {
      for (let index = 0; index < 30; index++) {
        const path = `/${name}${index}`;
        expect((await get(server.url(path), client, { signal })).text).toBe(path);
      }
    };
    await Promise.all(['a', 'b', 'c'].map(lane));
    expect(server.connections).toBe(3);
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    expect(abortListeners(signal).size).toBe(0);
    client.close();
    await waitFor(() => server.openConnections === 0);
  });

  it.each([
    ['Connection: close', `${OK}Connection: close\r\nContent-Length: 5\r\n\r\nhello`],
    ['HTTP/1.0', 'HTTP/1.0 200 OK\r\nContent-Length: 5\r\n\r\nhello'],
    ['junk', `${HELLO}junk`],
    ['a second response that nothing asked for', `${HELLO}${OK}Content-Length: 5\r\n\r\nwrong`],
    ['the start of a second response', `${HELLO}HTTP/1.1 2`],
    ['two framings', `${OK}Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n5\r\nhello\r\n0\r\n\r\n`],
  ])('are not reused after %s', async (_name, reply) => {
    const server = await serveRaw((socket) => socket.write(reply));
    const client = createClient();
    for (let round = 0; round < 3; round++) expect((await get(server.url(), client)).text).toBe('hello');
    expect([server.connections, server.requests.length]).toEqual([3, 3]);
  });

  it('are not reused after the request said Connection: close', async () => {
    const server = await serve({ '/': 'x' });
    const client = createClient({ headers: [['Connection', 'close']] });
    for (let round = 0; round < 2; round++) expect((await get(server.url(), client)).text).toBe('x');
    expect(server.connections).toBe(2);
  });

  it.each([0, 50])('are replaced when the server closed them %i ms before', async (ms) => {
    const server = await serve({ '/': 'x' });
    const client = createClient();
    await get(server.url(), client);
    server.dropConnections();
    if (ms) await sleep(ms);
    expect((await get(server.url(), client)).text).toBe('x');
  });

  it.each([
    ['GET', 'hello', 3],
    ['POST', 'CONNECTION_LOST', 2],
  ])('that go stale under a %s give %s', async (method, outcome, requests) => {
    const server = await serveRaw((socket, _head, index) => (index === 1 ? '' : socket.write(HELLO)));
    const client = createClient();
    await get(server.url(), client);
    const result = await get(server.url(), client, { method }).catch((error) => ({ text: error.code }));
    expect([result.text, server.requests.length]).toEqual([outcome, requests]);
  });

  it('report a refusal', async () => {
    const server = await serve({});
    await server.close();
    await expect(get(server.url())).rejects.toMatchObject({ code: 'CONNECTION_REFUSED' });
  });

  it('deliver what came before a drop', async () => {
    const server = await serve({ '/': file(seededBytes(500_000), { dropAfter: 300_000 }) });
    const response = await createClient().request({ url: new URL(server.url()) });
    let received = 0;
    const reading = response.read(async (chunk) => {
      received += chunk.length;
      await sleep(20);
    });
    await expect(reading).rejects.toMatchObject({ code: 'CONNECTION_LOST' });
    expect(received).toBe(300_000);
  });
});

describe('host names', () => {
  it('are looked up once for many connections', async () => {
    lookup.mockReset().mockResolvedValue([{ address: '127.0.0.1', family: 4 }]);
    const server = await serve({ '/': 'x' });
    const client = createClient();
    await Promise.all([1, 2, 3].map(() => get(`http://files.test:${server.port}/`, client)));
    expect([lookup.mock.calls.length, server.requests.length]).toEqual([1, 3]);
  });

  it.each([
    ['DNS_FAILED', () => Promise.reject(Object.assign(new Error(), { code: 'ENOTFOUND' }))],
    ['TIMEOUT', () => new Promise(() => {})],
  ])('can fail with %s', async (code, answer) => {
    lookup.mockReset().mockImplementation(answer);
    const client = createClient({ timeouts: { dnsMs: 500 } });
    const message = expect.stringContaining('files.test');
    await expect(get('http://files.test/', client)).rejects.toMatchObject({ code, message });
  });
});

const SILENCES = [
  ['before the head', ''],
  ['within the head', OK],
  ['within the body', `${OK}Content-Length: 9\r\n\r\nhello`],
  ['within a body ended by close', `${OK}\r\nhello`],
  ['within an encoded body', `${OK}Content-Encoding: gzip\r\n\r\n\x1f\x8b`],
  ['within a gzip file', `${OK}Content-Encoding: gzip\r\nContent-Type: application/gzip\r\n\r\n\x1f\x8b`],
];

describe('timeouts', () => {
  it.each(SILENCES)('end a silence %s', async (_name, start) => {
    const server = await serveRaw((socket) => socket.write(start));
    const client = createClient({ timeouts: { readMs: 100 } });
    await expect(get(server.url(), client)).rejects.toMatchObject({ code: 'TIMEOUT' });
    await waitFor(() => server.openConnections === 0);
  });

  it('end a handshake that is never answered', async () => {
    const server = await serveRaw(() => {});
    const client = createClient({ timeouts: { connectMs: 100 } });
    await expect(get(`https://127.0.0.1:${server.port}/`, client)).rejects.toMatchObject({ code: 'TIMEOUT' });
  });

  it('spare a slow but steady body', async () => {
    const server = await serve({ '/': file(seededBytes(1500), { bytesPerSecond: 1000 }) });
    expect((await get(server.url(), createClient({ timeouts: { readMs: 1000 } }))).bytes.length).toBe(1500);
  });

  it('do not blame the server for time that the process was blocked', async () => {
    let sendMore = () => {};
    const server = await serveRaw((socket) => {
      socket.write(`${OK}Content-Length: 3\r\n\r\n`);
      sendMore = () => void socket.write('x');
    });
    const response = await createClient({ timeouts: { readMs: 500 } }).request({
      url: new URL(server.url()),
    });
    const blockLikeASlowDisk = () => {
      sendMore();
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
    };
    sendMore();
    expect((await readAll(response, blockLikeASlowDisk)).toString()).toBe('xxx');
  });
});

describe('a signal', () => {
  const reason = new Error('enough');

  it('that is already aborted opens no connection', async () => {
    const server = await serve({});
    await expect(get(server.url(), createClient(), { signal: AbortSignal.abort(reason) })).rejects.toBe(
      reason,
    );
    expect(server.connections).toBe(0);
  });

  it.each(SILENCES)('ends a request %s', async (_name, start) => {
    const controller = new AbortController();
    const server = await serveRaw((socket) => {
      socket.write(start);
      setTimeout(() => controller.abort(reason), 30);
    });
    await expect(get(server.url(), createClient(), { signal: controller.signal })).rejects.toBe(reason);
    await waitFor(() => server.openConnections === 0);
  });

  it('ends a handshake', async () => {
    const server = await serveRaw(() => {});
    const signal = AbortSignal.timeout(100);
    const request = get(`https://127.0.0.1:${server.port}/`, createClient(), { signal });
    await expect(request).rejects.toMatchObject({ name: 'TimeoutError' });
  });
});

describe.each([false, true])('the consumer, with tls %s', (tls) => {
  const bytes = seededBytes(3_000_000);
  const open = (server, readMs?) =>
    createClient({ tls: { verify: false }, timeouts: { readMs } }).request({ url: new URL(server.url()) });

  it.each([
    ['a length', { 'content-length': bytes.length }],
    ['chunks', { 'transfer-encoding': 'chunked' }],
  ])('may be late and slow on a body with %s', async (_name, headers) => {
    const response = await open(await serve({ '/': file(bytes, { headers }) }, { tls }));
    await sleep(50);
    expect((await readAll(response, () => sleep(1))).equals(bytes)).toBe(true);
  });

  it('may be slow on a body ended by close', async () => {
    const response = await open(await serveRaw(Buffer.concat([Buffer.from(`${OK}\r\n`), bytes]), { tls }));
    expect((await readAll(response, () => sleep(1))).equals(bytes)).toBe(true);
  });

  it('holds the server back, without a timeout', async () => {
    const pieces = 40;
    let sent = 0;
    const server = await serve(
      async (_request, response) => {
        for (; sent < pieces; sent++) await new Promise((resolve) => response.write(bytes, resolve));
        response.end();
      },
      { tls },
    );
    let received = 0;
    let sentWhileHeld: number | undefined;
    await (await open(server, 1000)).read((chunk) => {
      received += chunk.length;
      if (sentWhileHeld !== undefined) return undefined;
      return sleep(1300).then(() => {
        sentWhileHeld = sent;
      });
    });
    expect(sentWhileHeld).toBeLessThan(pieces / 2);
    expect(received).toBe(pieces * bytes.length);
  });

  it.each([
    ['throws', (error) => expect.unreachable(error.message)],
    ['rejects', (error) => Promise.reject(error)],
  ])('ends the transfer when it %s', async (_name, fail) => {
    const server = await serve({ '/': file(bytes, { stallAfter: 2_000_000 }) }, { tls });
    await expect((await open(server)).read(() => fail(new Error('disk full')))).rejects.toThrow('disk full');
    await waitFor(() => server.openConnections === 0);
  });

  it('may discard the rest while reading', async () => {
    const server = await serve({ '/': file(bytes, { stallAfter: 2_000_000 }) }, { tls });
    const response = await open(server);
    const consume = vi.fn(() => void response.discard());
    await response.read(consume);
    expect(consume).toHaveBeenCalledOnce();
    await waitFor(() => server.openConnections === 0);
  });
});
