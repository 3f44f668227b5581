import { setTimeout as sleep } from 'node:timers/promises';
import { createAuthority, seededBytes, serve, serveRaw, testAuthority } from '@nget/test-server';
import { describe, expect, it } from 'vitest';
import { createClient, get, OK, readAll } from './support.js';

const trusting = () => createClient({ tls: { ca: [testAuthority().cert] } });

describe('https', () => {
  it.each(['127.0.0.1', 'localhost'])('is verified for %s, and reuses its connection', async (host) => {
    const bytes = seededBytes(3_000_000);
    const server = await serve({ '/': bytes }, { tls: true });
    const client = trusting();
    for (let round = 0; round < 2; round++) {
      expect((await get(`https://${host}:${server.port}/`, client)).bytes.equals(bytes)).toBe(true);
    }
    expect(server.connections).toBe(1);
  });

  // A full record is held for the next, which must not lose or delay the last of a body.
  it.each([1, 2, 64, 65, 200].flatMap((records) => ['length', 'close'].map((end) => [records, end])))(
    'gives all of a body of %i full records, ended by %s, to a slow reader',
    async (records, end) => {
      const bytes = seededBytes(records * 16_384);
      const reply = async (socket) => {
        socket.write(`${OK}${end === 'length' ? `Content-Length: ${bytes.length}\r\n` : ''}\r\n`);
        await sleep(5);
        socket[end === 'length' ? 'write' : 'end'](bytes);
      };
      const server = await serveRaw(reply, { tls: true });
      const response = await trusting().request({ url: new URL(server.url()) });
      expect((await readAll(response, () => sleep(1))).equals(bytes)).toBe(true);
    },
  );

  it('names the host in the handshake, and resumes the session', async () => {
    const server = await serve(
      ({ socket }, response) =>
        response.setHeader('connection', 'close').end(`${socket.servername} ${socket.isSessionReused()}`),
      { tls: true },
    );
    const client = trusting();
    expect((await get(`https://localhost:${server.port}/`, client)).text).toBe('localhost false');
    expect((await get(`https://localhost:${server.port}/`, client)).text).toBe('localhost true');
  });

  it.each([
    ['an unknown issuer', createAuthority('stranger').issue(), /verify/],
    ['another name', testAuthority().issue({ names: ['other.test'] }), /127\.0\.0\.1 is not in/],
    ['an expired certificate', testAuthority().issue({ expired: true }), /expired/],
  ])('refuses %s every time, unless told not to check', async (_name, tls, reason) => {
    const server = await serve({ '/': 'x' }, { tls });
    const client = trusting();
    const failure = { code: 'TLS_UNVERIFIED', message: expect.stringMatching(reason) };
    for (let round = 0; round < 2; round++)
      await expect(get(server.url(), client)).rejects.toMatchObject(failure);
    expect(server.requests).toEqual([]);
    expect((await get(server.url(), createClient({ tls: { verify: false } }))).text).toBe('x');
  });

  it('fails on a server that speaks plain http', async () => {
    const server = await serve({});
    await expect(get(`https://127.0.0.1:${server.port}/`)).rejects.toMatchObject({ code: 'TLS_FAILED' });
  });

  it('fails on a server that demands a client certificate', async () => {
    const server = await serve({}, { tls: { requestCert: true, ca: testAuthority().cert } });
    await expect(get(server.url(), trusting())).rejects.toMatchObject({ code: 'TLS_FAILED' });
  });
});
