import { createHash } from 'node:crypto';
import { chmodSync, lstatSync, mkdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Downloader } from '@nget/downloader';
import { file, seededBytes, serve, tempDir } from '@nget/test-server';
import { describe, expect, test } from 'vitest';
import { expectFiles, inTurn, MiB, run, status } from './run.js';

function folderWith(files) {
  const directory = tempDir();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(directory, name), content);
  return directory;
}

describe('names', () => {
  test('follow the order of the jobs, whichever ends first', async () => {
    const server = await serve({
      '/1/f': file('one', { bytesPerSecond: 20 }),
      '/2/f': 'two',
      '/f.1': 'three',
    });
    const { directory } = await run(['/1/f', '/2/f', '/f.1'].map(server.url), { concurrency: 3 });
    expectFiles(directory, { f: 'one', 'f.1': 'two', 'f.1.1': 'three' });
  });

  test('step around a folder', async () => {
    const server = await serve({ '/f': 'x' });
    const directory = tempDir();
    mkdirSync(join(directory, 'f'));
    await run(server.url('/f'), { directory });
    expectFiles(directory, { 'f.1': 'x' });
  });

  test('of the greatest length still have room for a part', async () => {
    const name = 'n'.repeat(255);
    const bytes = seededBytes(2 * MiB);
    const server = await serve(file(bytes, { dropAfter: 1000, times: 1 }));
    expectFiles((await run(server.url(`/${name}`))).directory, { [name]: bytes });
  });

  test('follow a symlink only where the user gave the path', async () => {
    const server = await serve({ '/a': 'new a', '/b': 'new b' });
    const [directory, outside] = [tempDir(), folderWith({ a: 'old', b: 'old' })];
    for (const name of ['a', 'b']) symlinkSync(join(outside, name), join(directory, name));
    await run([server.url('/a'), { url: server.url('/b'), output: 'b' }], { directory });
    expectFiles(outside, { a: 'old', b: 'new b' });
    expect(['a', 'b'].map((name) => lstatSync(join(directory, name)).isSymbolicLink())).toEqual([
      false,
      true,
    ]);
  });
});

describe('an old file', () => {
  test.each([
    ['an error status', status(404), {}],
    ['a body cut short', file('new bytes', { dropAfter: 0 }), {}],
    ['a wrong checksum', file('new'), { checksum: { algorithm: 'md5', hex: '0'.repeat(32) } }],
  ])('outlives %s', async (_name, handler, job) => {
    const server = await serve(handler);
    const { directory, result } = await run(
      { url: server.url('/f'), ...job },
      { directory: folderWith({ f: 'old' }) },
    );
    expect(result.outcome).toBe('failed');
    expectFiles(directory, { f: 'old' });
  });

  test('outlives a HEAD request', async () => {
    const server = await serve({ '/f': 'new' });
    const { directory } = await run(server.url('/f'), {
      directory: folderWith({ f: 'old' }),
      method: 'HEAD',
    });
    expectFiles(directory, { f: 'old' });
  });

  test('hands its permissions on', async () => {
    const server = await serve({ '/f': 'new' });
    const directory = folderWith({ f: 'old' });
    chmodSync(join(directory, 'f'), 0o700);
    await run(server.url('/f'), { directory });
    expect(statSync(join(directory, 'f')).mode & 0o777).toBe(0o700);
  });
});

test.each([1, 4])('a checksum covers all bytes after a drop, on %i connections', async (concurrency) => {
  const bytes = seededBytes(2 * MiB);
  const server = await serve(file(bytes, { dropAfter: 1000, times: 1 }));
  const checksum = { algorithm: 'sha1', hex: createHash('sha1').update(bytes).digest('hex') };
  expectFiles((await run({ url: server.url('/f'), checksum }, { concurrency })).directory, { f: bytes });
});

describe('concatenation', () => {
  test('keeps the order through a retry that starts again', async () => {
    const server = await serve({
      '/a': 'A',
      '/b': file('BBBB', { dropAfter: 2, times: 1, ranges: false }),
      '/c': 'C',
    });
    const { directory } = await run(['/a', '/b', '/c'].map(server.url), {
      concatenateTo: 'all',
      concurrency: 3,
    });
    expectFiles(directory, { all: 'ABBBBC' });
  });

  test('writes nothing, and fails every part, if one part fails', async () => {
    const server = await serve({ '/a': 'A' });
    const settings = { concatenateTo: 'all', directory: folderWith({ all: 'old' }) };
    const { directory, results } = await run(['/a', '/missing', '/a'].map(server.url), settings);
    expect(results.map(({ outcome }) => outcome)).toEqual(['failed', 'failed', 'failed']);
    expectFiles(directory, { all: 'old' });
  });
});

describe('retries', () => {
  test.each([
    [503, {}, 5],
    [404, {}, 1],
    [500, {}, 1],
    [503, { retry: { tries: 2 } }, 2],
    [503, { method: 'POST' }, 1],
    [503, { method: 'POST', retry: { tries: 3, resendUnsafe: true } }, 3],
  ])('a %i with %j is asked for %i times', async (code, settings, count) => {
    const server = await serve(status(code));
    expect((await run(server.url('/f'), settings)).result).toMatchObject({ outcome: 'failed', status: code });
    expect(server.requests).toHaveLength(count);
  });

  test('end when starting again never gets further', async () => {
    const server = await serve(file('0123456789', { dropAfter: 5, ranges: false }));
    expect((await run(server.url('/f'))).result.error.code).toBe('CONNECTION_LOST');
  });

  test('Retry-After pauses its host alone', async () => {
    const busy = await serve(inTurn(status(429, { 'retry-after': 1 }), file('x')));
    const idle = await serve(file('y'));
    await run([busy.url('/a'), busy.url('/b'), idle.url('/c')]);
    const [refused, again] = busy.requests;
    expect(busy.requests.map(({ url }) => url)).toEqual(['/a', '/a', '/b']);
    expect(again.time - refused.time).toBeGreaterThan(990);
    expect(idle.requests[0].time).toBeLessThan(again.time);
  });

  test('a Retry-After beyond the limit fails at once', async () => {
    const server = await serve(status(503, { 'retry-after': 86_400 }));
    expect((await run(server.url('/f'))).result.error.message).toContain('limit of one hour');
  });
});

test('jobs start before their source ends, and those given still run if it throws', async () => {
  const server = await serve({ '/a': 'A' });
  const directory = tempDir();
  const finished = {};
  const first = new Promise((resolve) => {
    finished.resolve = resolve;
  });
  async function* jobs() {
    yield { url: new URL(server.url('/a')) };
    await first;
    throw new Error('the list broke');
  }
  const onEvent = ({ type }) => type === 'finish' && finished.resolve();
  const downloader = new Downloader({ directory, concurrency: 2 }, { onEvent });
  await expect(downloader.run(jobs())).rejects.toThrow('the list broke');
  await downloader.close();
  expectFiles(directory, { a: 'A' });
});
