import {
  readTree,
  runNget,
  seededBytes,
  serve,
  serveHttp2,
  serveHttpProxy,
  serveSocks,
  tempDir,
  testAuthority,
} from '@nget/test-server';
import { expect, it } from 'vitest';

// Each A or B stands for the address of a proxy.
it.each([
  ['-x A', {}, 'A'],
  ['--proxy A', { http_proxy: 'B' }, 'A'],
  ['--proxy-http A --proxy B', {}, 'A'],
  ['--proxy-https A', {}, 'none'],
  ['', { proxy: 'A', all_proxy: 'B' }, 'A'],
  ['', { HTTP_PROXY: 'A', proxy: 'B' }, 'A'],
  ['', { http_proxy: 'A', HTTP_PROXY: 'B' }, 'A'],
  ['', { http_proxy: '', ALL_PROXY: 'A' }, 'A'],
  ['', { https_proxy: 'A' }, 'none'],
  ['', { http_proxy: 'A', NO_PROXY: 'x.test, 127.0.0.0/8' }, 'none'],
  ['--no-proxy=x.test', { http_proxy: 'A', no_proxy: '*' }, 'A'],
  ['--no-proxy -x A', { http_proxy: 'bad://' }, 'none'],
  ['--proxy=', { http_proxy: 'A' }, 'none'],
])('"%s" with %j uses the proxy %s', async (args, variables, expected) => {
  const server = await serve({ '/': 'x' });
  const proxies = { A: await serveHttpProxy(), B: await serveHttpProxy() };
  const fill = (text: string) => text.replace(/[AB]/g, (name) => `127.0.0.1:${proxies[name].port}`);
  const env = Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, fill(value)]));
  expect((await runNget([...fill(args).split(' ').filter(Boolean), server.url()], { env })).status).toBe(0);
  expect(Object.keys(proxies).find((name) => proxies[name].connections > 0) ?? 'none').toBe(expected);
});

it.each([
  ['', ['--proxy-user', 'me', '--proxy-password', 'se:cr%41t@'], 0],
  ['x:y@', ['--proxy-user', 'me:se:cr%41t@'], 0],
  ['me:se%3Acr%2541t%40@', [], 0],
  ['me:secret@', [], 6],
])('the login "%s" with %j ends with %i', async (login, args, status) => {
  const server = await serve({ '/': 'x' });
  const proxy = await serveHttpProxy({ credentials: { user: 'me', password: 'se:cr%41t@' } });
  const result = await runNget(['-x', `${login}127.0.0.1:${proxy.port}`, ...args, server.url()]);
  expect(result.status).toBe(status);
  expect(result.stderr).not.toContain('secret');
});

it.each([
  'ftp://u:secret@127.0.0.1',
  'u:secret@',
  'u:secret@127.0.0.1:99999',
  'localhost:1/secret@127.0.0.1',
])('%s is a usage error, as an option or a variable', async (url) => {
  const server = await serve({});
  for (const [args, env, source] of [
    [['-x', url], {}, '--proxy'],
    [[], { http_proxy: url }, 'http_proxy'],
  ]) {
    const { status, stderr } = await runNget([...args, server.url()], { env });
    expect([status, stderr.includes(source), stderr.includes('secret')]).toEqual([2, true, false]);
  }
  expect(server.connections).toBe(0);
});

it.each([
  ['http', 'http'],
  ['http', 'https'],
  ['socks5h', 'http'],
  ['socks4a', 'h2'],
  ['http', 'h2'],
])('chunks go through a %s proxy to an %s server', async (scheme, kind) => {
  const bytes = seededBytes(6 * 2 ** 20);
  const tls = kind !== 'http' && testAuthority().issue({ names: ['site.test'] });
  const server = await (kind === 'h2' ? serveHttp2 : serve)({ '/f': bytes }, { tls });
  const proxy = await (scheme === 'http' ? serveHttpProxy() : serveSocks());
  const cwd = tempDir();
  const url = server.url('/f').replace('127.0.0.1', 'site.test');
  const args = ['-x', `${scheme}://127.0.0.1:${proxy.port}`, '--http2', '-mc', '3', '--chunk-size', '1', url];
  const result = await runNget([...args, '--ca-certificate', testAuthority().certFile()], { cwd });
  expect(result.status, result.stderr).toBe(0);
  expect(readTree(cwd).f.equals(bytes)).toBe(true);
  expect(server.requests.filter(({ headers }) => headers.range).length).toBeGreaterThan(1);
});
