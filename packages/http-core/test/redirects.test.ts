import { pathToFileURL } from 'node:url';
import { redirect, serve, serveRaw, tempDir } from '@nget/test-server';
import { describe, expect, it } from 'vitest';
import { createClient, get, HELLO } from './support.js';

const SECRETS = [
  ['Authorization', 'Bearer t'],
  ['Cookie', 'a=b'],
  ['Host', 'named.test'],
  ['X-Plain', 'p'],
] as const;

function secretsIn({ headers }) {
  return SECRETS.filter(([name, value]) => headers[name.toLowerCase()] === value).map(([name]) => name);
}

describe('redirects', () => {
  it('are followed on one connection, and each head is reported', async () => {
    const withBody = (_request, response) => response.writeHead(301, { location: 'b' }).end('moved');
    const server = await serve({ '/d/a': withBody, '/d/b': redirect('../c'), '/c': 'done' });
    const seen = [];
    const onHead = ({ status, url }) => seen.push(`${status} ${url.pathname}`);
    expect((await get(server.url('/d/a'), createClient(), { onHead })).text).toBe('done');
    expect(seen).toEqual(['301 /d/a', '302 /d/b', '200 /c']);
    expect(server.connections).toBe(1);
  });

  it.each([
    [undefined, 11],
    [2, 3],
    [0, 1],
  ])('stop at the limit %s', async (maxRedirects, requests) => {
    const server = await serve(redirect('/'));
    const request = get(server.url(), createClient({ maxRedirects }));
    await expect(request).rejects.toMatchObject({ code: 'TOO_MANY_REDIRECTS' });
    expect(server.requests).toHaveLength(requests);
  });

  it('are returned when not followed, or when they name no target', async () => {
    const server = await serve({
      '/': redirect('/b'),
      '/none': (_, response) => response.writeHead(302).end(),
    });
    expect((await get(server.url(), createClient({ followRedirects: false }))).status).toBe(302);
    expect((await get(server.url('/none'))).status).toBe(302);
  });

  it('do not wait for a body that never ends', async () => {
    const endless = (_request, response) => response.writeHead(302, { location: '/b' }).write('x');
    expect((await get((await serve({ '/': endless, '/b': 'b' })).url())).text).toBe('b');
  });

  it.each([
    [301, 'POST', 'GET'],
    [302, 'POST', 'GET'],
    [302, 'PUT', 'PUT'],
    [303, 'PUT', 'GET'],
    [303, 'HEAD', 'HEAD'],
    [307, 'POST', 'POST'],
    [308, 'POST', 'POST'],
  ])('with %i turn %s into %s', async (status, method, next) => {
    const server = await serve({ '/': redirect('/b', status), '/b': 'b' });
    await get(server.url(), createClient(), { method });
    expect(server.requests.map((request) => request.method)).toEqual([method, next]);
  });

  it('carry secrets to the named origin alone', async () => {
    const other = await serve((...args) => redirect(named.url('/back'))(...args));
    const named = await serve({ '/': redirect(other.url()), '/back': 'x' });
    const client = createClient({ headers: SECRETS });
    await get(named.url(), client);
    await get(other.url(), client, { namedUrl: new URL(named.url()) });
    expect(other.requests.map(secretsIn)).toEqual([['X-Plain'], ['X-Plain']]);
    expect(named.requests.map(secretsIn)).toEqual(Array(3).fill(SECRETS.map(([name]) => name)));
  });

  it.each([
    ['raw UTF-8', Buffer.from('/日本/à').toString('latin1'), '/%E6%97%A5%E6%9C%AC/%C3%A0'],
    ['raw latin1', '/caf\xe9', '/caf%E9'],
    ['spaces', '/a b?c d', '/a%20b?c%20d'],
    ['escapes', '/a%2Fb%20c', '/a%2Fb%20c'],
  ])('take a Location with %s', async (_name, location, path) => {
    const moved = `HTTP/1.1 302 Found\r\nLocation: ${location}\r\n\r\n`;
    const server = await serveRaw((_socket, _head, index) => (index === 0 ? moved : HELLO));
    expect((await get(server.url())).text).toBe('hello');
    expect(server.requests[1].split(' ')[1]).toBe(path);
  });

  it.each([
    ['file:', () => pathToFileURL(tempDir()).href],
    ['data:', () => 'data:,x'],
    ['an invalid URL', () => 'http://['],
  ])('never lead to %s', async (_name, location) => {
    const server = await serve(redirect(location()));
    await expect(get(server.url())).rejects.toMatchObject({ code: 'BAD_REDIRECT' });
  });
});
