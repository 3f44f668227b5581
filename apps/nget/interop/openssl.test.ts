import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createAuthority, freePorts, runNget, serve, startDaemon, writeTree } from '@nget/test-server';
import { expect, onTestFinished, test } from 'vitest';
import { serveLegacyTls, smallDhKey } from '../test/legacy-tls-server.js';

const openssl = (cwd: string, line: string) =>
  execFileSync('openssl', line.split(' '), { cwd, stdio: 'pipe' });

async function startServer(cwd: string, flags: string[]) {
  const ports = await freePorts(1);
  const address = `127.0.0.1:${ports[0]}`;
  const files = ['-cert', join(cwd, 'cert.pem'), '-key', join(cwd, 'key.pem')];
  const daemon = await startDaemon(
    'openssl',
    ['s_server', '-www', '-accept', address, ...files, ...flags],
    ports,
  );
  onTestFinished(() => daemon.close());
  return `https://${address}/`;
}

test.each(['DER', 'PEM'])('an omitted intermediate comes from a PKCS #7 bundle in %s', async (form) => {
  const root = createAuthority('Root');
  const upper = root.intermediate('Upper');
  const lower = upper.intermediate('Lower');
  const cwd = writeTree({ 'chain.pem': root.cert + upper.cert + lower.cert });
  const store = await serve({
    '/ca.p7c': openssl(cwd, `crl2pkcs7 -nocrl -certfile chain.pem -outform ${form}`),
  });
  const { cert, key } = lower.issue({ caIssuers: store.url('/ca.p7c') });
  writeFileSync(join(cwd, 'cert.pem'), cert);
  writeFileSync(join(cwd, 'key.pem'), key);
  const url = await startServer(cwd, []);
  expect(await runNget(['--cacert', root.certFile(), url])).toMatchObject({ status: 0 });
  expect(store.requests).toHaveLength(1);
  expect(await runNget([url])).toMatchObject({
    status: 5,
    stderr: expect.stringContaining('unknown authority "Root"'),
  });
});

test.each([
  ['TLS 1.0', 2048, '-tls1 -cipher ALL:@SECLEVEL=0', /only TLS versions older/, '--secure-protocol=TLSv1'],
  ['a small RSA key', 768, '-tls1_2 -cipher ALL:@SECLEVEL=0', /too weak/, '--tls-legacy'],
  ['a client certificate', 2048, '-Verify 1', /wants a client certificate/, '--certificate both.pem'],
])('the advice for a server with %s works', async (_name, bits, flags, cause, advice) => {
  const cwd = writeTree({});
  const subject = '-subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  openssl(cwd, `req -x509 -newkey rsa:${bits} -nodes -keyout key.pem -out cert.pem ${subject}`);
  writeFileSync(
    join(cwd, 'both.pem'),
    ['cert.pem', 'key.pem'].map((name) => readFileSync(join(cwd, name))).join(''),
  );
  const url = await startServer(cwd, flags.split(' '));
  const args = ['--tries=1', '--cacert=cert.pem', url];
  const { stderr } = await runNget(args, { cwd });
  expect(stderr).toMatch(cause);
  expect(stderr).toContain(advice.split(' ')[0]);
  expect(await runNget([...args, ...advice.split(' ')], { cwd })).toMatchObject({ status: 0 });
});

test.each([[[]], [['--compat=wget']]])('the advice for a small DH key works with %j', async (dialect) => {
  const cwd = writeTree({});
  openssl(
    cwd,
    'req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1',
  );
  const [cert, key] = ['cert', 'key'].map((name) => readFileSync(join(cwd, name), 'utf8'));
  const run = async (group: string, ...flags: string[]) => {
    const server = await serveLegacyTls({ cert, key }, (hello) => smallDhKey(group, hello));
    return runNget([...dialect, '--tries=1', '--ca-certificate=cert', ...flags, server.url('/f')], { cwd });
  };
  // Some builds of Node offer no DHE unasked. The two groups have 768 and 1024 bits.
  const { stderr } = await run('modp1', '--ciphers=ALL');
  expect(stderr).toMatch(/Diffie-Hellman key is too weak.*--ciphers 'HIGH:!DH:!aNULL'.*--tls-legacy/s);
  expect(await run('modp1', '--ciphers=HIGH:!DH:!aNULL')).toMatchObject({ status: 0 });
  expect(await run('modp2', '--ciphers=ALL', '--tls-legacy')).toMatchObject({ status: 0 });
});
