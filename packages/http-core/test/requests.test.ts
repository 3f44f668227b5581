import { file, seededBytes, serve, serveRaw } from '@nget/test-server';
import { describe, expect, it } from 'vitest';
import { createClient, get, HELLO, OK } from './support.js';

describe('a request', () => {
  it.each([0, 1, 65_537, 5_000_000])('brings a body of %i bytes', async (size) => {
    const bytes = seededBytes(size);
    const server = await serve({ '/f': file(bytes, { type: 'a/b' }) });
    const response = await get(server.url('/f'));
    expect(response).toMatchObject({ status: 200, statusText: 'OK', length: size, decoded: false });
    expect(response.headers.get('content-type')).toBe('a/b');
    expect(response.lines[0]).toBe('HTTP/1.1 200 OK');
    expect(response.bytes.equals(bytes)).toBe(true);
  });

  it('resolves for an error status', async () => {
    expect(await get((await serve({})).url())).toMatchObject({ status: 404, text: 'not found' });
  });

  it('sends the query but not the fragment, and reports the URL without credentials', async () => {
    const server = await serve({ '/a%20b': 'x' });
    const response = await get(`http://user:secret@127.0.0.1:${server.port}/a b?q=1#part`);
    expect(server.requests[0].url).toBe('/a%20b?q=1');
    expect(response.url.href).not.toMatch(/user|secret/);
  });

  it("lets the request's headers replace the client's, and those the defaults", async () => {
    const server = await serve({ '/': 'x' });
    const headers = [
      ['accept', 'text/x'],
      ['X-Twice', '1'],
      ['X-Twice', '2'],
      ['X-Mine', 'client'],
      ['Host', 'example.test'],
    ] as const;
    const client = createClient({ headers });
    await get(server.url(), client, { headers: [['x-mine', 'request']] });
    await get(server.url(), client, { headers: [['Host', 'other.test']] });
    expect(server.requests.map((request) => request.headers)).toMatchObject([
      { accept: 'text/x', 'x-twice': '1, 2', 'x-mine': 'request', host: 'example.test' },
      { 'x-mine': 'client', host: 'other.test' },
    ]);
    expect(server.connections).toBe(1);
  });

  it('sends a header value beyond ASCII byte for byte', async () => {
    const server = await serveRaw(HELLO);
    await get(
      server.url(),
      createClient({ headers: [['X-Name', Buffer.from('é 日本').toString('latin1')]] }),
    );
    expect(Buffer.from(server.requests[0], 'latin1').toString()).toContain('X-Name: é 日本\r\n');
  });

  it.each([
    ['a line break in a value', { headers: [['X-A', 'a\r\nX-B: b']] }],
    ['a space in a name', { headers: [['X A', 'a']] }],
    ['a space in the method', { method: 'GET /' }],
  ] as const)('is refused with %s', async (_name, request) => {
    const server = await serveRaw(HELLO);
    await expect(get(server.url(), createClient(), request)).rejects.toMatchObject({ code: 'BAD_REQUEST' });
    expect(server.requests).toEqual([]);
  });

  it('is refused for another scheme', async () => {
    await expect(get('data:,x')).rejects.toMatchObject({ code: 'UNSUPPORTED_SCHEME' });
  });

  it.each(['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'TRACE', 'PROPFIND'])('can be %s', async (method) => {
    const server = await serve({ '/': 'x' });
    expect((await get(server.url(), createClient(), { method })).text).toBe('x');
    expect(server.requests[0].method).toBe(method);
  });

  it('has no body for HEAD, and keeps the connection', async () => {
    const server = await serve({
      '/': file('hello', { headers: { 'content-encoding': 'gzip' } }),
      '/b': 'b',
    });
    const client = createClient();
    const response = await get(server.url(), client, { method: 'HEAD' });
    expect([response.text, response.headers.get('content-length')]).toEqual(['', '5']);
    expect((await get(server.url('/b'), client)).text).toBe('b');
    expect(server.connections).toBe(1);
  });

  it.each([
    [200, `${OK}\r\n`],
    [405, 'HTTP/1.1 405 No\r\nContent-Length: 2\r\n\r\nno'],
  ])('ends when CONNECT is answered with %i', async (status, reply) => {
    const server = await serveRaw((socket) => socket.write(reply));
    expect(await get(server.url(), createClient(), { method: 'CONNECT' })).toMatchObject({
      status,
      length: 0,
      text: '',
    });
    expect(server.requests[0]).toMatch(/^CONNECT /);
  });
});
