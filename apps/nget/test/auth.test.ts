import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, readTree, redirect, runNget, seededBytes, serve, tempDir } from '@nget/test-server';
import { describe, expect, test } from 'vitest';

const [USER, PASSWORD] = ['reader', 'p@ss: wörd'];
const BASIC = `Basic ${Buffer.from(`${USER}:${PASSWORD}`).toString('base64')}`;
const login = ['--user', USER, '--password', PASSWORD];
const sentAuth = (server) => server.requests.map(({ headers }) => headers.authorization);

const guarded =
  (accepts, challenge, handler = file('secret')) =>
  (request, response, recorded) =>
    accepts(request)
      ? handler(request, response, recorded)
      : response.writeHead(401, { 'www-authenticate': challenge() }).end('no');

const basic = (handler, challenge = 'Basic realm="r"') =>
  guarded(
    ({ headers }) => headers.authorization === BASIC,
    () => challenge,
    handler,
  );

function digest({ algorithm = 'MD5', qop = true, usesPerNonce = Infinity, handler } = {}) {
  const hashName = { MD5: 'md5', 'SHA-256': 'sha256', 'SHA-512-256': 'sha512-256' }[
    algorithm.replace('-sess', '')
  ];
  const hash = (...parts) => createHash(hashName).update(parts.join(':')).digest('hex');
  let uses = 0;
  const nonce = () => `n${Math.floor(uses / usesPerNonce)}`;
  const accepts = ({ method, url, headers }) => {
    const pairs = [...(headers.authorization ?? '').matchAll(/(\w+)="?([^",]*)/g)];
    const got = Object.fromEntries(pairs.map(([, name, value]) => [name, value]));
    const secret = hash(USER, 'a, b', PASSWORD);
    const key = algorithm.endsWith('-sess') ? hash(secret, nonce(), got.cnonce) : secret;
    const right = hash(key, nonce(), ...(qop ? [got.nc, got.cnonce, 'auth'] : []), hash(method, url));
    return got.response === right && got.opaque === 'o' && got.uri === url && ++uses;
  };
  const challenge = () =>
    `Negotiate, Basic realm="x", Digest realm="a, b", nonce="${nonce()}", opaque="o", algorithm=${algorithm}${qop ? ', qop="auth-int, auth"' : ''}`;
  return guarded(accepts, challenge, handler);
}

async function fetched(args, options = {}) {
  const { status, stdout, stderr } = await runNget(['-O', '-', ...args], options);
  expect(stderr).not.toContain('wörd');
  return status === 0 ? stdout : status;
}

function homeWith(netrc) {
  const HOME = tempDir();
  writeFileSync(join(HOME, '.netrc'), netrc);
  return { env: { HOME } };
}

const NETRC = `machine 127.0.0.1 login ${USER} password "${PASSWORD}"\n`;

describe('Basic', () => {
  test('waits for one challenge, and not for a second', async () => {
    const server = await serve(basic());
    expect(await fetched([...login, server.url('/a'), server.url('/b')])).toBe('secretsecret');
    expect(sentAuth(server)).toEqual([undefined, BASIC, BASIC]);
  });

  test('--auth-no-challenge sends at once', async () => {
    const server = await serve(basic());
    await fetched([...login, '--auth-no-challenge', server.url()]);
    expect(sentAuth(server)).toEqual([BASIC]);
  });

  test.each([
    ['--user NAME:PASSWORD', (url) => [['--user', `${USER}:${PASSWORD}`, url]]],
    [
      'the URL',
      (url) => [['--user', 'other:x', url.replace('//', `//${USER}:${encodeURIComponent(PASSWORD)}@`)]],
    ],
    [
      'a user in the URL and --password',
      (url) => [['--password', PASSWORD, url.replace('//', `//${USER}@`)]],
    ],
    ['--ask-password', (url) => [['--user', USER, '--ask-password', url], { stdin: `${PASSWORD}\r\n` }]],
    ['.netrc', (url) => [[url], homeWith(NETRC)]],
    ['--user and .netrc', (url) => [['--user', USER, url], homeWith(NETRC)]],
    ['the default of .netrc', (url) => [[url], homeWith(NETRC.replace('machine 127.0.0.1', 'default'))]],
    ['--netrc-file', (url) => [['--netrc-file', join(homeWith(NETRC).env.HOME, '.netrc'), url]]],
  ])('takes credentials from %s, across a redirect on the origin', async (_name, command) => {
    const server = await serve({ '/a': basic(redirect('/b')), '/b': basic() });
    expect(await fetched(...command(server.url('/a')))).toBe('secret');
  });

  test('a wrong password is tried once, and is status 6', async () => {
    const server = await serve(basic());
    expect(await fetched(['--user', 'a:b', server.url()])).toBe(6);
    expect(server.requests).toHaveLength(2);
  });

  test('--no-netrc reads none', async () => {
    const server = await serve(basic());
    expect(await fetched(['--no-netrc', server.url()], homeWith(NETRC))).toBe(6);
  });

  test('an unknown scheme gets no password', async () => {
    const server = await serve(basic(undefined, 'Bearer realm="Basic"'));
    expect(await fetched([...login, server.url()])).toBe(6);
    expect(sentAuth(server)).toEqual([undefined]);
  });

  test.each([
    ['options', [[...login, '--auth-no-challenge']]],
    ['the default of .netrc', [[], `default login ${USER} password x`]],
  ])('credentials from %s never follow a redirect to another origin', async (_name, [args, netrc = '']) => {
    const other = await serve(basic());
    const server = await serve(redirect(other.url()));
    expect(await fetched([...args, server.url()], homeWith(netrc))).toBe(6);
    expect(sentAuth(other)).toEqual([undefined]);
  });
});

describe('Digest', () => {
  test.each([
    {},
    { qop: false },
    { algorithm: 'MD5-sess' },
    { algorithm: 'SHA-256' },
    { algorithm: 'SHA-512-256' },
    { usesPerNonce: 1 },
  ])('is preferred to Basic, with %j', async (options) => {
    const server = await serve(digest(options));
    expect(await fetched([...login, server.url('/a?x=1'), server.url('/b')])).toBe('secretsecret');
    expect(sentAuth(server).join()).not.toContain('Basic');
    expect(server.requests).toHaveLength(options.usesPerNonce ? 4 : 3);
  });

  test('a wrong password is tried once', async () => {
    const server = await serve(digest());
    expect(await fetched(['--user', 'a:b', server.url()])).toBe(6);
    expect(server.requests).toHaveLength(2);
  });

  test('reaches the workers', async () => {
    const bytes = seededBytes(4 << 20);
    const server = await serve(digest({ handler: file(bytes, { bytesPerSecond: 1 << 20 }) }));
    const cwd = tempDir();
    await runNget([...login, '-mc', '4', server.url('/f')], { cwd });
    expect(readTree(cwd).f.equals(bytes)).toBe(true);
    const signed = server.requests.filter(({ headers }) => headers.authorization);
    expect(
      new Set(signed.map(({ headers }) => /cnonce="\w+/.exec(headers.authorization)[0])).size,
    ).toBeGreaterThan(1);
  });
});
