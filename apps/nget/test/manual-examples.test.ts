import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, readTree, runNget, seededBytes, serve, serveSocks, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';

const FIRST = seededBytes(5000, 1);
const SECOND = seededBytes(200_000, 2);

function folderOfInputs() {
  const cwd = tempDir();
  writeFileSync(join(cwd, 'one.bin'), FIRST);
  writeFileSync(join(cwd, 'two.bin'), SECOND);
  return cwd;
}

test('one file in chunks of 10 MB on four connections', async () => {
  const film = seededBytes(35 * 1024 * 1024);
  const server = await serve({ '/film.mp4': film });
  const { status, cwd } = await runNget([
    '--max-concurrency',
    '4',
    '--chunk-size',
    '10',
    '--url',
    server.url('/film.mp4'),
  ]);
  expect(status).toBe(0);
  expect(readTree(cwd)['film.mp4'].equals(film)).toBe(true);
  expect(server.requests.map(({ headers }) => headers.range)).toContain('bytes=0-10485759');
});

test('a list from an untrusted server, under offered names, keeping what is there', async () => {
  const offer = (name) => file('new', { headers: { 'content-disposition': `attachment; filename=${name}` } });
  const server = await serve({ '/1': offer('kept.txt'), '/2': offer('fresh.txt') }, { tls: true });
  const [list, output] = [join(tempDir(), 'list'), tempDir()];
  writeFileSync(list, `${server.url('/1')}\n${server.url('/2')}\n`);
  writeFileSync(join(output, 'kept.txt'), 'old');
  const flags = '--max-concurrency 10 --no-check-certificate -nc --content-disposition'.split(' ');
  expect(await runNget([...flags, '-i', list, '-P', output])).toMatchObject({ status: 0 });
  expect(readTree(output, 'utf8')).toEqual({ 'fresh.txt': 'new', 'kept.txt': 'old' });
});

test('a file is posted and the reply saved', async () => {
  const server = await serve((_request, response, { body }) => response.end(body));
  const cwd = folderOfInputs();
  const args = ['--method', 'POST', '--post-file', join(cwd, 'one.bin'), '-O', join(cwd, 'reply')];
  expect(await runNget(['--url', server.url('/post'), ...args])).toMatchObject({ status: 0 });
  expect(readTree(cwd).reply).toEqual(FIRST);
});

test.each([
  ['{{@ -}}', '{{@ two.bin}}', 'stdin', 'application/octet-stream'],
  ['{{@ - one.bin | text/plain}}', '{{@ two.bin | text/plain}}', 'one.bin', 'text/plain'],
])('a form of text, %s and %s', async (piped, stored, name, type) => {
  const server = await serve({ '/post': 'thanks' });
  const data = `plain={{+ two words}}&coded={{- two%20more}}&piped=${piped}&stored=${stored}`;
  const args = ['--url', server.url('/post'), '--method', 'POST', '--post-data', data];
  const more = ['-U', 'nget', '--header', 'accept: application/json', '-O', '-'];
  const result = await runNget([...args, ...more], { cwd: folderOfInputs(), stdin: FIRST });
  expect(result).toMatchObject({ status: 0, stdout: 'thanks' });
  const [{ headers, body }] = server.requests;
  expect(headers).toMatchObject({ 'user-agent': 'nget', accept: 'application/json' });
  const form = Object.fromEntries(await new Response(body, { headers }).formData());
  expect(form).toMatchObject({ plain: 'two words', coded: 'two more' });
  expect([form.piped.name, form.piped.type, form.stored.name, form.stored.type]).toEqual([
    name,
    type,
    'two.bin',
    type,
  ]);
  expect(FIRST.equals(await form.piped.bytes())).toBe(true);
  expect(SECOND.equals(await form.stored.bytes())).toBe(true);
});

test('to standard output through a SOCKS proxy with a login', async () => {
  const server = await serve({ '/json/': '{}' });
  const proxy = await serveSocks({ credentials: { user: 'user', password: 'pass' } });
  const args = [
    '-O',
    '-',
    '--proxy',
    `socks5://user:pass@127.0.0.1:${proxy.port}`,
    '--url',
    server.url('/json/'),
  ];
  expect(await runNget(args)).toMatchObject({ status: 0, stdout: '{}' });
  expect(proxy.requests).toMatchObject([{ port: server.port, user: 'user', password: 'pass' }]);
});
