import { createAuthority, file, readTree, runNget, seededBytes, serve, writeTree } from '@nget/test-server';
import { describe, expect, test } from 'vitest';
import { noSecureRenegotiation, serveLegacyTls } from './legacy-tls-server.js';

const root = createAuthority('Root');
const middle = root.intermediate('Middle');
const client = root.issue({ names: ['client'] });
const FILES = { 'root.pem': root.cert, 'middle.pem': middle.cert, 'me.pem': client.cert + client.key };
const mutual = { ca: root.cert, requestCert: true };
const having = (tls) => () => serve({ '/f': 'x' }, { tls: { ...root.issue(), ...tls } });

async function deadPointer() {
  const store = await serve({});
  return having(middle.issue({ caIssuers: store.url('/ca') }))();
}

describe.each([[[]], [['--compat=wget']]])('with %j', (dialect) => {
  test.each([
    [
      '--secure-protocol=TLSv1',
      /only TLS versions older/,
      4,
      having({ minVersion: 'TLSv1', maxVersion: 'TLSv1', ciphers: 'DEFAULT:@SECLEVEL=0' }),
    ],
    [
      '--tls-legacy',
      /lacks secure renegotiation/,
      4,
      () => serveLegacyTls(root.issue(), noSecureRenegotiation),
    ],
    ['--no-check-certificate', /expired.*clock/s, 5, having(root.issue({ expired: true }))],
    ['--no-check-certificate', /Use a host name/, 5, having(root.issue({ names: ['other.test'] }))],
    ['--certificate me.pem', /wants a client certificate/, 4, having(mutual)],
    ['--certificate me.pem', /wants a client certificate/, 4, having({ ...mutual, maxVersion: 'TLSv1.2' })],
    [
      '--ciphers ALL',
      /shares no cipher/,
      4,
      having({ maxVersion: 'TLSv1.2', ciphers: 'ECDHE-ECDSA-CAMELLIA128-SHA256' }),
    ],
    [
      '--ca-certificate middle.pem',
      /"Middle".*an intermediate that the server omits/,
      5,
      having(middle.issue()),
    ],
    ['--ca-certificate middle.pem', /omits the intermediate.*"Middle".*\/ca failed.*404/, 5, deadPointer],
  ])('%s is the way out of %s', async (advice, cause, status, start) => {
    const args = [...dialect, '--tries=1', '--ca-certificate=root.pem', (await start()).url('/f')];
    const cwd = writeTree(FILES);
    const refused = await runNget(args, { cwd });
    expect(refused).toMatchObject({ status, stderr: expect.stringMatching(cause) });
    expect(refused.stderr).toContain(advice.split(' ')[0]);
    expect(await runNget([...args, ...advice.split(' ')], { cwd })).toMatchObject({ status: 0 });
    expect(readTree(cwd, 'utf8').f).toBe('x');
  });
});

test('chunk workers fetch an omitted intermediate too', async () => {
  const bytes = seededBytes(4_000_000);
  const store = await serve({ '/ca': middle.cert });
  const server = await serve({ '/f': file(bytes) }, { tls: middle.issue({ caIssuers: store.url('/ca') }) });
  const args = ['--cacert', root.certFile(), '-mc', '3', '-cs', '1m', '--threads', '2', server.url('/f')];
  const result = await runNget(args);
  expect(result).toMatchObject({ status: 0 });
  expect(readTree(result.cwd).f.equals(bytes)).toBe(true);
  expect(store.requests.length).toBeGreaterThan(1);
});

test('a repeated crawl reads a stored date without a zone as UTC', async () => {
  const server = await serve({
    '/f': (_request, response) => response.setHeader('last-modified', 'Sun Nov  6 08:49:37 1994').end('x'),
  });
  const options = { cwd: writeTree({}), env: { TZ: 'America/New_York' } };
  for (let round = 0; round < 2; round++)
    expect(await runNget(['-r', '-N', server.url('/f')], options)).toMatchObject({ status: 0 });
  const asked = server.requests.findLast(({ url }) => url === '/f');
  expect(asked.headers['if-modified-since']).toBe('Sun, 06 Nov 1994 08:49:37 GMT');
});
