import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { redirect, runNget, seededBytes, serve, startNget, tempDir } from '@nget/test-server';
import { expect, onTestFinished, test } from 'vitest';

const BIG = seededBytes(24 * 1024 * 1024);
const FORM = 'application/x-www-form-urlencoded';

function folderWith(content) {
  const cwd = tempDir();
  writeFileSync(join(cwd, 'f'), content);
  return cwd;
}

test.each([
  [['-d', 'a=1', '--data', 'b={{+ &}}', '--form', 'c'], 'POST', FORM, 'a=1&b=%26&c'],
  [['--post-data', ''], 'POST', FORM, ''],
  [['-d', '{}', '-H', 'content-type: application/json', '-X', 'PUT'], 'PUT', 'application/json', '{}'],
  [['-d', 'a', '-X', 'GET'], 'GET', FORM, 'a'],
  [['--post-file', 'f'], 'POST', 'application/octet-stream', '{{+ file}}'],
  [['--post-file', '-'], 'POST', 'application/octet-stream', 'piped'],
  [['--post-file', 'missing', '-d', 'a'], 'POST', FORM, 'a'],
  [
    ['-d', 'a=1', '-H', 'Content-Type: multipart/form-data'],
    'POST',
    expect.stringContaining('; boundary='),
    expect.stringContaining('name="a"'),
  ],
])('sends %j', async (args, ...expected) => {
  const server = await serve({ '/': 'ok' });
  const { status } = await runNget([...args, server.url()], {
    cwd: folderWith('{{+ file}}'),
    stdin: 'piped',
  });
  const [{ method, headers, body }] = server.requests;
  expect([status, method, headers['content-type'], String(body)]).toEqual([0, ...expected]);
  expect(headers['content-length']).toBe(String(body.length));
});

test.each([
  [['-d', 'a={{@ gone}}'], 3, 'cannot read gone'],
  [['-d', 'a={{atob !}}'], 2, '{{atob !}}'],
  [['-d', 'a={{@ -}}', '-i', '-'], 2, '--input-file and --post-data'],
  [['--post-file', '-', '--headers', '-'], 2, '--headers and --post-file'],
])('sends nothing for %j', async (args, status, message) => {
  const server = await serve({});
  const result = await runNget([...args, server.url()], { stdin: '{}' });
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(server.connections).toBe(0);
});

test('piped input is sent again after 307, 308, 401 and 503, but not after 303', async () => {
  let busy = true;
  const server = await serve({
    '/a': redirect('/b', 307),
    '/b': redirect('/c', 308),
    '/c': ({ headers }, response) => {
      if (!headers.authorization)
        return response.writeHead(401, { 'www-authenticate': 'Basic realm="x"' }).end();
      response.writeHead(busy ? 503 : 303, { location: '/d' }).end();
      busy = false;
    },
    '/d': 'done',
  });
  const stdin = BIG.subarray(0, 2_000_000);
  const args = ['--post-file=-', '--tries=2', '--user=a:b', '-O-', server.url('/a')];
  expect(await runNget(args, { stdin })).toMatchObject({ status: 0, stdout: 'done' });
  expect(server.requests.pop()).toMatchObject({ method: 'GET', body: Buffer.alloc(0) });
  expect(server.requests.every(({ body }) => body.equals(stdin))).toBe(true);
});

const EARLY = ['waits', 'closes'].flatMap((manner) => [401, 307, 413].map((code) => [code, manner]));

test.each(EARLY)('a server answers %i before it reads the body, and %s', async (code, manner) => {
  let received: Buffer | undefined;
  const server = createServer(async (request, response) => {
    if (request.url === '/next' || request.headers.authorization) {
      received = await buffer(request);
      return response.end('done');
    }
    const reply = `HTTP/1.1 ${code} Early\r\nLocation: /next\r\nWWW-Authenticate: Basic realm="x"\r\nContent-Length: 0\r\n\r\n`;
    request.socket.write(reply, () => manner === 'closes' && request.socket.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}/`;
  const result = await runNget(['--post-file=f', '--user=a:b', '-O-', url], { cwd: folderWith(BIG) });
  if (code === 413)
    return expect(result).toMatchObject({ status: 8, stderr: expect.stringContaining('413') });
  expect(result).toMatchObject({ status: 0, stdout: 'done' });
  expect(received?.equals(BIG)).toBe(true);
});

test.each([
  ['SIGKILL', null],
  ['SIGINT', 130],
])('%s while spooling leaves nothing', async (signal, status) => {
  const server = await serve({});
  const TMPDIR = tempDir();
  const nget = startNget(['--post-file=-', server.url()], { stdin: null, env: { TMPDIR } });
  await new Promise((resolve) => nget.child.stdin.write(BIG, resolve));
  expect(await nget.kill(signal)).toMatchObject({ status });
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test.each([
  ['--headers', () => '{\n"X-Name": "caf\xe9"}'],
  ['-i', (url) => `\n${url}\tcaf\xe9`],
])('%s says when it guesses a code page', async (flag, content) => {
  const server = await serve({ '/': 'ok' });
  const cwd = folderWith(Buffer.from(content(server.url()), 'latin1'));
  const result = await runNget([flag, 'f', server.url()], { cwd });
  expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining('f, line 2: not UTF-8') });
});
