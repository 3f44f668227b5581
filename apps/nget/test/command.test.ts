import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import {
  file,
  readTree,
  runNget,
  seededBytes,
  serve,
  serveRaw,
  startNget,
  tempDir,
  waitFor,
} from '@nget/test-server';
import { expect, test } from 'vitest';
import { run } from '../src/run.js';
import { downloaderSettings } from '../src/settings/downloader.js';

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('%s ends with %i and leaves a download that resumes', async (signal, status) => {
  const bytes = seededBytes(100_000);
  const server = await serve({ '/f': file(bytes, { stallAfter: 40_000, times: 1 }) });
  const nget = startNget([server.url('/f')]);
  await waitFor(() => readTree(nget.cwd)['f.part']?.length === 40_000);
  expect((await nget.kill(signal)).status).toBe(status);
  expect(readTree(nget.cwd).f).toBeUndefined();

  expect((await runNget(['-c', server.url('/f')], { cwd: nget.cwd })).status).toBe(0);
  expect(server.requests.at(-1).headers.range).toBe('bytes=40000-');
  expect(readTree(nget.cwd)).toEqual({ f: bytes });
});

test('a second signal ends a run that the first could not', async () => {
  const cwd = tempDir();
  const server = await serve({ '/f': () => {} });
  writeFileSync(join(cwd, 'p.js'), 'setInterval(() => {}, 1000); exports.change_filename = () => {};');
  const nget = startNget(['--plugins', 'p.js', server.url('/f')], { cwd });
  await waitFor(() => server.requests.length);
  await waitFor(() => !nget.child.kill('SIGINT'));
  expect((await nget.result).signal).toBe('SIGINT');
});

test('a list is fetched while it is still being written, and can be interrupted then', async () => {
  const server = await serve({ '/a': 'alpha' });
  const nget = startNget(['-i', '-'], { stdin: null });
  nget.child.stdin.write(`127.0.0.1:${server.port}/a\n`);
  await waitFor(() => existsSync(join(nget.cwd, 'a')));
  const { status, stderr } = await nget.kill('SIGINT');
  expect(status).toBe(130);
  expect(stderr).not.toContain('cannot read');
});

test('--connect-timeout covers the TLS handshake', async () => {
  const server = await serveRaw(() => {});
  const args = ['-t1', '-T0', '--connect-timeout=0.2', `https://127.0.0.1:${server.port}/`];
  expect((await runNget(args, { timeoutMs: 25_000 })).status).toBe(4);
});

test('--dns-timeout and --random-wait, which a loopback run cannot show, reach the downloader', async () => {
  const options = { dnsTimeout: 1.5, randomWait: true };
  expect(await downloaderSettings(options, options, { cwd: tempDir(), env: {} })).toMatchObject({
    http: { timeouts: { dnsMs: 1500 } },
    randomWait: true,
  });
});

test('help into a closed pipe ends quietly', async () => {
  const nget = startNget(['--help=all']);
  await once(nget.child.stdout.destroy(), 'close');
  expect(await nget.result).toMatchObject({ status: 0, stderr: '' });
});

test('takes as many arguments as xargs passes', async () => {
  const { status, stdout } = await runNget([...Array(30_000).fill('a'), '-V']);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^nget \d/)]);
});

test('a refused argument cannot drive the terminal', async () => {
  const { status, stderr } = await runNget(['--\x1b[2J']);
  expect(status).toBe(2);
  expect(stderr).not.toContain('\x1b');
});

test('a run takes its folder, streams and listener from its context', async () => {
  const server = await serve({ '/a': 'alpha' });
  const events = [];
  const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()];
  const context = {
    cwd: tempDir(),
    env: {},
    stdin,
    stdout,
    stderr,
    onEvent: (event) => events.push(event.type),
  };
  stdin.end(`${server.url('/a')}\n${server.url('/a')}\t-\nhttp://`);

  expect(await run({ inputFile: ['-'], directoryPrefix: 'd' }, context)).toBe(1);
  expect(readTree(context.cwd, 'utf8')).toEqual({ 'd/a': 'alpha' });
  expect(String(stdout.read())).toBe('alpha');
  expect(String(stderr.read())).toContain('line 3');
  expect(events).toEqual(expect.arrayContaining(['finish', 'rejected']));
});
