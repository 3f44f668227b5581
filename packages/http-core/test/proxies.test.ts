import { inspect } from 'node:util';
import {
  freePorts,
  redirect,
  seededBytes,
  serve,
  serveHttp2,
  serveHttpProxy,
  serveRaw,
  serveSocks,
  testAuthority,
  waitFor,
} from '@nget/test-server';
import { describe, expect, it } from 'vitest';
import { bypassRule } from '../src/proxy/bypass.js';
import { parseProxy } from '../src/proxy/proxy-server.js';
import { createClient, get } from './support.js';

const credentials = { user: 'us er', password: 'p@ss:wörd' };
const LOGIN = 'us%20er:p%40ss%3Aw%C3%B6rd@';
const SCHEMES = ['http', 'https', 'socks', 'socks4', 'socks4a', 'socks5', 'socks5h'];
const bytes = seededBytes(2_000_000);

function through(url: string, settings = {}, bypass: string[] = []) {
  return createClient({
    proxies: { http: url, https: url, bypass },
    tls: { ca: [testAuthority().cert] },
    ...settings,
  });
}

async function startProxy(scheme: string, login = LOGIN) {
  const proxy = await (scheme.startsWith('socks')
    ? serveSocks({ credentials })
    : serveHttpProxy({ credentials, tls: scheme === 'https' }));
  return { proxy, url: `${scheme}://${login}127.0.0.1:${proxy.port}` };
}

describe.each(SCHEMES)('a %s proxy', (scheme) => {
  it.each(['http', 'https', 'h2'])('carries %s on one connection, and keeps its login', async (kind) => {
    const server = await (kind === 'h2' ? serveHttp2 : serve)({ '/': bytes }, { tls: kind !== 'http' });
    const { proxy, url } = await startProxy(scheme);
    const client = through(url, { http2: kind === 'h2' });
    for (let round = 0; round < 2; round++)
      expect((await get(server.url(), client)).bytes.equals(bytes)).toBe(true);
    expect(proxy.connections).toBe(1);
    expect(server.requests[0].headers).not.toHaveProperty('proxy-authorization');
    client.close();
    await waitFor(() => proxy.openConnections === 0);
  });

  it.each([
    ['', 'http'],
    ['', 'https'],
    ['x:secret@', 'http'],
    ['x:secret@', 'https'],
  ])('refuses the login "%s" for %s', async (login, kind) => {
    const server = await serve({}, { tls: kind === 'https' });
    const error = await get(server.url(), through((await startProxy(scheme, login)).url)).catch(
      (error) => error,
    );
    expect(error.code).toBe('AUTH_FAILED');
    expect(inspect(error, { depth: 9 })).not.toContain('secret');
    expect(server.connections).toBe(0);
  });

  it('is blamed when it is down, or cannot reach the server', async () => {
    const [port] = await freePorts(1);
    for (const url of [`${scheme}://127.0.0.1:${port}`, (await startProxy(scheme)).url]) {
      await expect(get(`https://127.0.0.1:${port}/`, through(url))).rejects.toMatchObject({
        code: 'PROXY_FAILED',
      });
    }
  });

  it('does not vouch for the server', async () => {
    const server = await serve({}, { tls: testAuthority().issue({ names: ['other.test'] }) });
    await expect(get(server.url(), through((await startProxy(scheme)).url))).rejects.toMatchObject({
      code: 'TLS_UNVERIFIED',
    });
  });

  it('is given up when silent, by timeout or by signal', async () => {
    const silent = await serveRaw(() => {});
    const url = `${scheme}://127.0.0.1:${silent.port}`;
    await expect(
      get('https://127.0.0.1:1/', through(url, { timeouts: { connectMs: 50 } })),
    ).rejects.toMatchObject({ code: 'TIMEOUT' });
    await expect(
      get('https://127.0.0.1:1/', through(url), { signal: AbortSignal.timeout(50) }),
    ).rejects.toMatchObject({ name: 'TimeoutError' });
    await waitFor(() => silent.openConnections === 0);
  });
});

it.each([
  ['socks4', '127.0.0.1'],
  ['socks5', '127.0.0.1'],
  ['socks4a', 'localhost'],
  ['socks5h', 'localhost'],
  ['socks', 'localhost'],
])('%s asks for localhost as %s', async (scheme, host) => {
  const server = await serve({ '/': 'x' });
  const { proxy, url } = await startProxy(scheme);
  await get(`http://localhost:${server.port}/`, through(url));
  expect(proxy.requests).toMatchObject([{ host, port: server.port }]);
});

it('routes each hop, and shows each party only its own headers', async () => {
  const direct = await serve({ '/': 'end' });
  const secure = await serve({ '/': redirect(direct.url()) }, { tls: true });
  const plain = await serve({ '/a': redirect(secure.url()) });
  const proxy = await serveHttpProxy();
  const headers = [
    ['X-Mine', '1'],
    ['Proxy-Authorization', 'Bearer t'],
  ];
  const client = through(proxy.origin, { headers }, [`127.0.0.1:${direct.port}`]);
  expect((await get(`http://u:p@site.test:${plain.port}/a?b#c`, client)).text).toBe('end');
  const authority = `127.0.0.1:${secure.port}`;
  expect(proxy.requests.map(({ url }) => url)).toEqual([`http://site.test:${plain.port}/a?b`, authority]);
  expect(proxy.requests[1].headers).toEqual({ host: authority, 'proxy-authorization': 'Bearer t' });
  for (const { requests } of [secure, direct])
    expect(requests[0].headers).not.toHaveProperty('proxy-authorization');
});

it.each(['', 'SSH-2.0-x\r\n', 'HTTP/1.1 403 No\r\n\r\n', 'HTTP/1.1 302 Go\r\nLocation: /\r\n\r\n'])(
  'fails when CONNECT is answered by %j',
  async (reply) => {
    const proxy = await serveRaw(reply);
    await expect(get('https://site.test/', through(proxy.origin))).rejects.toMatchObject({
      code: 'PROXY_FAILED',
    });
  },
);

it.each(['ftp://127.0.0.1:1', 'nonsense', `socks5://u:${'p'.repeat(256)}@127.0.0.1:1`])(
  'never connects directly for the unusable proxy %#',
  async (url) => {
    const server = await serve({});
    await expect(get(server.url(), through(url))).rejects.toMatchObject({ code: 'PROXY_FAILED' });
    expect(server.connections).toBe(0);
  },
);

it('knows the default ports', () => {
  expect(SCHEMES.map((scheme) => parseProxy(`${scheme}://h`).port)).toEqual([
    80, 443, 1080, 1080, 1080, 1080, 1080,
  ]);
});

it.each([
  ['*', 'a.test', true],
  ['a.test', 'a.test', true],
  ['A.test', 'b.a.test.', true],
  ['.a.test', 'a.test', true],
  ['*.a.test', 'b.a.test', true],
  ['a.test', 'ba.test', false],
  ['a.test:80', 'a.test', true],
  ['a.test:81', 'a.test', false],
  ['bücher.test', 'xn--bcher-kva.test', true],
  ['10.0.0.0/8', '10.2.3.4', true],
  ['10.0.0.0/8', '11.0.0.1', false],
  ['10.0.0.0/99', '10.0.0.0', false],
  ['0.0.1', '10.0.0.1', false],
  ['::1', '::1', true],
  ['[::1]:80', '::1', true],
  ['[::1]:81', '::1', false],
  ['fd00::/8', 'fd12::1', true],
  ['.', 'a.test', false],
])('the bypass entry %s, for %s on port 80, gives %s', (entry, host, matches) => {
  expect(bypassRule(entry)({ host, port: 80 })).toBe(matches);
});
