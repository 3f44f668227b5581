import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  freePorts,
  readTree,
  runNget,
  seededBytes,
  startDaemon,
  startNginx,
  tempDir,
  testAuthority,
} from '@nget/test-server';
import { describe, expect, it } from 'vitest';

const bytes = seededBytes(20 * 2 ** 20);

/** Each starts a proxy for `me` with the password `secret`, and gives its scheme. */
const PROXIES = {
  async tinyproxy(port: number) {
    const config = join(tempDir(), 'tinyproxy.conf');
    writeFileSync(
      config,
      `Port ${port}\nListen 127.0.0.1\nTimeout 60\nMaxClients 20\nLogLevel Critical\nBasicAuth me secret\n`,
    );
    await startDaemon('tinyproxy', ['-d', '-c', config], [port]);
    return 'http';
  },
  async microsocks(port: number) {
    await startDaemon(
      'microsocks',
      ['-i', '127.0.0.1', '-p', String(port), '-u', 'me', '-P', 'secret'],
      [port],
    );
    return 'socks5h';
  },
};

async function startSite(kind: string) {
  const root = tempDir();
  writeFileSync(join(root, 'f'), bytes);
  const [port] = await freePorts(1);
  const nginx = await startNginx({ root, config: `listen 127.0.0.1:${port} ssl http2;` });
  return { http: nginx.url('/f'), https: nginx.secureUrl('/f'), h2: `https://127.0.0.1:${port}/f` }[kind];
}

async function expectDownload(kind: string, args: string[]) {
  const cwd = tempDir();
  const trust = ['--ca-certificate', testAuthority().certFile()];
  const result = await runNget([...args, ...trust, '--http2', '-S', await startSite(kind)], { cwd });
  expect(result.status, result.stderr).toBe(0);
  expect(String(result.stdout)).toMatch(kind === 'h2' ? /^HTTP\/2 20/ : /^HTTP\/1\.[01] 20/);
  expect(readTree(cwd).f.equals(bytes)).toBe(true);
}

describe.each(Object.keys(PROXIES))('through %s', (name) => {
  async function proxyArguments(password: string) {
    const [port] = await freePorts(1);
    return ['-x', `${await PROXIES[name](port)}://me:${password}@127.0.0.1:${port}`];
  }

  it.each(['http', 'https', 'h2'])('%s comes whole, in chunks', async (kind) => {
    await expectDownload(kind, [...(await proxyArguments('secret')), '-mc', '3', '--chunk-size', '2']);
  });

  it.each(['http', 'https'])('a wrong password for %s ends with 6', async (kind) => {
    expect((await runNget([...(await proxyArguments('wrong')), await startSite(kind)])).status).toBe(6);
  });
});

it.each(['1', '4'])('HTTP/2 from nginx comes whole with -mc %s', async (count) => {
  await expectDownload('h2', ['-mc', count, '--chunk-size', '2']);
});
