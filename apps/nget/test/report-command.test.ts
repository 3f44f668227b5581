import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { file, readTree, redirect, runNget, seededBytes, serve, startNget, waitFor } from '@nget/test-server';
import { expect, test } from 'vitest';
import { HINTS_BY_CODE, HINTS_BY_STATUS } from '../src/report/hints.js';

test('a list gets a plain line for each file, then a total', async () => {
  const server = await serve({ '/a': 'one', '/b': 'three' });
  const { status, stdout, stderr } = await runNget(['/a', '/missing', '/b'].map((path) => server.url(path)));
  expect([status, stdout]).toEqual([8, '']);
  expect(stderr.split('\n')).toEqual([
    expect.stringMatching(/^Saved a \(3 B in /),
    expect.stringMatching(/^nget: http:.*\/missing: .*404/),
    expect.stringContaining('--no-validate-status-code'),
    expect.stringMatching(/^Saved b \(5 B in /),
    expect.stringMatching(/^Total: 2 saved, 1 failed \(8 B in /),
    '',
  ]);
});

test('--json prints one object for each URL, also under -q', async () => {
  const server = await serve({ '/a': redirect('/b'), '/b': 'body' });
  const { stdout, stderr, cwd } = await runNget(['-q', '--json', server.url('/a'), server.url('/missing')]);
  const [saved, failed, ...rest] = stdout.split('\n').map((line) => line && JSON.parse(line));
  expect(saved).toEqual({
    url: server.url('/a'),
    finalUrl: server.url('/b'),
    outcome: 'saved',
    file: join(cwd, 'a'),
    status: 200,
    size: 4,
    received: 4,
    durationMs: expect.any(Number),
    error: null,
  });
  expect(failed).toMatchObject({ outcome: 'failed', status: 404, error: { code: 'HTTP_STATUS' } });
  expect([rest, stderr]).toEqual([[''], '']);
});

test('-S shows every response on stdout', async () => {
  const server = await serve({ '/a': redirect('/b'), '/b': 'body' });
  const { stdout } = await runNget(['-S', server.url('/a')]);
  expect(stdout).toMatch(/^HTTP\/1.1 302 Found\nlocation: \/b\n.*\n\nHTTP\/1.1 200 OK\n.*\n\n$/s);
});

test('a body has stdout to itself', async () => {
  const server = await serve({ '/a': 'body' });
  const { stdout, stderr } = await runNget(['-qO-', '-S', '--json', server.url('/a')]);
  expect(stdout).toBe('body');
  expect(stderr).toMatch(/^HTTP\/1.1 200 OK\n.*\n\{"url".*\}\n$/s);
});

test.each(['stdout', 'stderr'] as const)('a closed %s does not stop the downloads', async (stream) => {
  const server = await serve({ '/a': 'one', '/b': 'two' });
  const nget = startNget(['--json', server.url('/a'), server.url('/b')]);
  nget.child[stream].destroy();
  expect((await nget.result).status).toBe(0);
  expect(readTree(nget.cwd, 'utf8')).toEqual({ a: 'one', b: 'two' });
});

test('a reader that leaves early ends the download without a message', async () => {
  const server = await serve({ '/a': seededBytes(8 * 2 ** 20) });
  const nget = startNget(['-O-', server.url('/a')]);
  nget.child.stdout.destroy();
  expect(await nget.result).toMatchObject({ status: 3, stderr: '' });
});

test('an interrupt says how to resume', async () => {
  const server = await serve({ '/a': file(seededBytes(500_000), { stallAfter: 200_000 }) });
  const nget = startNget([server.url('/a')]);
  const part = join(nget.cwd, 'a.part');
  await waitFor(() => existsSync(part) && statSync(part).size > 0);
  expect(await nget.kill('SIGINT')).toMatchObject({
    status: 130,
    stderr: 'Interrupted. Run the same command with -c to resume.\n',
  });
});

test('hints name only flags that exist', async () => {
  const flagsIn = (text: string) => text.match(/(?<![\w-])--?[a-z][\w-]*/gi) ?? [];
  const known = flagsIn((await runNget(['--help=all'])).stdout);
  const hints = [...Object.values(HINTS_BY_CODE), ...Object.values(HINTS_BY_STATUS)];
  expect(known).toEqual(expect.arrayContaining(flagsIn(hints.join(' '))));
});
