import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  file,
  NTLM_PASSWORD,
  ntlm,
  readTree,
  redirect,
  runNget,
  seededBytes,
  serve,
  tempDir,
} from '@nget/test-server';
import { describe, expect, test } from 'vitest';

const LOGIN = ['--user', 'me', '--password', 'pw'];
const COOKIE = ['--header', 'Cookie: licence=yes'];
const page = (text: string) => (_request, response) =>
  response.writeHead(200, { 'content-type': 'text/html' }).end(text);
const basic = (handler) => (request, response, seen) =>
  request.headers.authorization === `Basic ${btoa('me:pw')}`
    ? handler(request, response, seen)
    : response.writeHead(401, { 'www-authenticate': 'Basic realm="r"' }).end();
const adviceIn = (stderr: string) => /, add (.*)/.exec(stderr)?.[1].split(' ') ?? [];

describe.each([[[]], [['--compat=wget']]])('with %j', (dialect: string[]) => {
  const run = (args: string[]) => runNget([...dialect, '-O', '-', ...args]);

  test('a login host is named, and the advice leads to the file', async () => {
    const gate = await serve(
      basic((request, response) => redirect(data.url('/back'))(request, response, undefined)),
    );
    const data = await serve({
      '/back': (_request, response) =>
        response.writeHead(302, { location: '/f', 'set-cookie': 'in=1' }).end(),
      '/f': (request, response, seen) =>
        (request.headers.cookie ? file('data') : redirect(gate.url()))(request, response, seen),
    });
    const refused = await run([...LOGIN, data.url('/f')]);
    expect(refused.status).toBe(6);
    expect(refused.stderr).toContain(`the login was not sent to ${new URL(gate.url()).host}`);
    const allowed = await run([...LOGIN, ...adviceIn(refused.stderr), data.url('/f')]);
    expect(allowed).toMatchObject({ status: 0, stdout: 'data' });
    expect(allowed.stderr).not.toContain('not sent');
  });

  test.each([
    ['Cookie', page('Accept the licence.')],
    ['Cookie', (_request, response) => response.end('refused')],
    ['Authorization', (_request, response) => response.writeHead(403).end()],
  ])('a refusal for want of %s is explained', async (name, refuse) => {
    const other = await serve((request, response) =>
      request.headers[name.toLowerCase()] ? response.end('data') : refuse(request, response),
    );
    const args = ['--header', `${name}: licence=yes`, (await serve(redirect(other.url()))).url('/f.zip')];
    const { stderr } = await run(args);
    expect(stderr).toContain(`the ${name} header was not sent to`);
    expect((await run([...adviceIn(stderr), ...args])).stdout).toBe('data');
  });

  test("a list's header that a redirect loses is named, and the advice leads to the file", async () => {
    const other = await serve(basic(file('data')));
    const { url } = await serve(redirect(other.url()));
    const list = join(tempDir(), 'list');
    writeFileSync(
      list,
      `${url('/f')}\n header=Authorization: Basic ${btoa('me:pw')}\n header=Host: own.test\n`,
    );
    const { stderr } = await run(['-i', list]);
    expect(stderr).toContain('the Authorization header was not sent to');
    expect((await run([...adviceIn(stderr), '-i', list])).stdout).toBe('data');
    expect(other.requests.map(({ headers }) => headers.host)).not.toContain('own.test');
  });

  test('the user of .netrc takes --password', async () => {
    const HOME = tempDir();
    writeFileSync(join(HOME, '.netrc'), 'machine 127.0.0.1 login me\n');
    const server = await serve(basic(file('data')));
    expect(
      (await runNget([...dialect, '-O-', '--password', 'pw', server.url()], { env: { HOME } })).stdout,
    ).toBe('data');
  });
});

test('nothing is said of a file on a CDN, or of the links of a crawl', async () => {
  const other = await serve({ '/f': file(seededBytes(5000)), '/p': page('hello'), '/q': page('hello') });
  const server = await serve({
    '/': page(`<a href="${other.url('/p')}"></a><a href="/out"></a>`),
    '/out': redirect(other.url('/q')),
    '/f': redirect(other.url('/f')),
  });
  const { stderr } = await runNget([
    ...LOGIN,
    ...COOKIE,
    '-r',
    '--span-hosts',
    server.url('/'),
    server.url('/f'),
  ]);
  expect(other.requests.map(({ url }) => url)).toEqual(expect.arrayContaining(['/f', '/p', '/q']));
  expect(stderr).not.toContain('not sent');
});

test.each([
  ['another port', false, '127.0.0.1:1', /--send-login-to/],
  ['http after https', true, '127.0.0.1', /unencrypted/],
])('trust does not reach %s', async (_name, tls, host, reason) => {
  const other = await serve(basic(file('data')));
  const server = await serve(redirect(other.url()), { tls });
  const { stderr } = await runNget([
    ...LOGIN,
    ...COOKIE,
    '--insecure',
    '--send-login-to',
    host,
    server.url(),
  ]);
  expect(stderr).toMatch(reason);
  expect(other.requests.map(({ headers }) => headers.authorization ?? headers.cookie)).toEqual([undefined]);
});

test('chunks log in by NTLM at a trusted host', async () => {
  const bytes = seededBytes(4 << 20);
  let logins = 0;
  const other = await serve(ntlm(file(bytes, { bytesPerSecond: 1 << 20 }), { onLogin: () => logins++ }));
  const server = await serve(redirect(other.url('/f')));
  const args = [
    '--user',
    `me:${NTLM_PASSWORD}`,
    '--send-login-to',
    '127.0.0.1',
    '-mc',
    '4',
    server.url('/f'),
  ];
  const { cwd } = await runNget(args);
  expect(readTree(cwd).f.equals(bytes)).toBe(true);
  expect(logins).toBeGreaterThan(1);
});
