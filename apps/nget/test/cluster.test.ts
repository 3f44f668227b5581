import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePorts, ngetPath, readTree, runNget, serve, startProgram, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';

const absentRedis = async () => `redis://:hunter2@127.0.0.1:${(await freePorts(1))[0]}`;

test.each([
  ['worker', 'nget worker needs --cluster'],
  ['worker --cluster http://:hunter2@host', 'expected redis://'],
  ['worker --cluster REDIS -m', 'to the coordinator'],
  ['--cluster REDIS --password hunter2 --limit-rate 1m URL', 'give --limit-rate, --password to each worker'],
  ['--cluster REDIS -r --follow-ftp URL', 'fetches only http and https'],
  ['--cluster REDIS --single-file URL', '--cluster'],
])('nget %s is refused', async (line, message) => {
  const words = line.replace('REDIS', await absentRedis()).replace('URL', (await serve({})).url('/'));
  const { status, stderr } = await runNget(words.split(' '));
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('hunter2');
  expect(status).toBe(2);
});

test.each(['worker', 'coordinator'])('a %s says that Redis is absent', async (role) => {
  const first = role === 'worker' ? role : (await serve({})).url('/');
  const cwd = tempDir();
  writeFileSync(join(cwd, 'both'), `cluster = ${await absentRedis()}\ntries = 2\nuser_agent = me\n`);
  const { status, stderr } = await runNget([first, '--config', 'both'], { cwd });
  expect(stderr).toMatch(/without effect here: give --(tries|user-agent) to/);
  expect(stderr).toMatch(/cannot use Redis at redis:\/\/127.0.0.1:\d+: .*ECONNREFUSED/);
  expect(stderr).not.toContain('hunter2');
  expect(status).toBe(4);
});

test('a worker in the background is still a worker', async () => {
  const { cwd } = await runNget(['worker', '--background', '--cluster', await absentRedis()]);
  await expect
    .poll(() => readFileSync(join(cwd, 'wget-log'), 'utf8'), { timeout: 30_000 })
    .toContain('cannot use Redis');
});

test('nget worker --help shows the help', async () => {
  expect(await runNget(['worker', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('nget worker'),
  });
});

test('to a link named wget, worker is a host', async () => {
  const proxy = await serve({ 'http://worker/': 'page' });
  const [bin, cwd] = [tempDir(), tempDir()];
  symlinkSync(ngetPath, join(bin, 'wget'));
  const env = { HOME: bin, http_proxy: proxy.url('/') };
  await startProgram(process.execPath, [join(bin, 'wget'), 'worker'], { cwd, env }).result;
  expect(readTree(cwd, 'utf8')).toEqual({ 'index.html': 'page' });
});

test('the bundle holds neither BullMQ nor ioredis', () => {
  const files = Object.entries(readTree(join(ngetPath, '../../bundle'), 'latin1'));
  expect(
    files.filter(([, text]) => /node_modules.(bullmq|ioredis)\b/.test(text)).map(([name]) => name),
  ).toEqual([]);
});
