import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readTree, runNget, serve, startNget, startRedis, tempDir, waitFor } from '@nget/test-server';
import { expect, test } from 'vitest';
import { clientOf, gatedSite, localTree, startCluster, startWorker } from './support.js';

const agentOf = ({ headers }) => headers['user-agent'];
const timesAsked = (server, path) => server.requests.filter(({ url }) => url === path).length;

test('three workers give the tree of a local run, although one and then the coordinator are killed', async () => {
  const { server, waiting, allow } = await gatedSite(120);
  const args = ['-m', '-p', server.url('/')];
  const expected = await localTree(...args);
  server.requests.length = 0;
  const { cwd, workers, start, succeed } = await startCluster(
    ['a', 'b', 'c'].map((name) => ['-U', name, '-mc', '4']),
  );

  allow(40);
  const first = start(...args);
  const lost = await waitFor(() => waiting.find((request) => agentOf(request) === 'a'));
  await workers[0].kill('SIGKILL');
  allow(60);
  // The crawl either reaches the gate, or waits for the dead worker's jobs first.
  await waitFor(() => waiting.length > 0);
  expect((await first.kill('SIGKILL')).signal).toBe('SIGKILL');

  allow(Infinity);
  await succeed('-c', ...args);
  expect(readTree(cwd, 'latin1')).toEqual(expected);
  expect(timesAsked(server, lost.url)).toBeGreaterThan(1);
  expect(timesAsked(server, '/p/0')).toBe(1);
  expect(new Set(server.requests.map(agentOf))).toEqual(new Set(['a', 'b', 'c']));
  expect(readdirSync(join(cwd, '.nget'))).not.toContain('staging');
});

test.each(['SIGKILL', 'SIGTERM'])('the jobs of a worker that gets %s go to another', async (signal) => {
  const { server, waiting, allow } = await gatedSite(10);
  const expected = await localTree('-m', server.url('/'));
  const { redis, cwd, workers, succeed } = await startCluster();
  allow(6);
  const run = succeed('-m', '--tries', '1', server.url('/'));
  await waitFor(() => waiting.length > 0);
  await workers[0].kill(signal);
  allow(Infinity);
  await startWorker(redis, cwd);
  await run;
  expect(readTree(cwd, 'latin1')).toEqual(expected);
});

test('losing Redis is a clear error, the workers wait for it, and -c goes on', async () => {
  const { server, waiting, allow } = await gatedSite(40);
  const args = ['-m', server.url('/')];
  const expected = await localTree(...args);
  server.requests.length = 0;
  const { redis, cwd, workers, start, succeed } = await startCluster([[], []], 'hunter2');
  allow(30);
  const first = start(...args);
  await waitFor(() => waiting.length > 0);
  await redis.close();
  const { status, stderr } = await first.result;
  expect(stderr).toMatch(
    /nget: lost Redis at redis:\/\/127.0.0.1:\d+: .*the same command with -c goes on\n$/,
  );
  expect(status).toBe(4);
  await waitFor(() => workers.every((worker) => worker.stderr.includes('lost Redis')));

  allow(Infinity);
  await startRedis({ port: redis.port, password: 'hunter2' });
  await succeed('-c', ...args);
  expect(readTree(cwd, 'latin1')).toEqual(expected);
  expect(timesAsked(server, '/p/0')).toBe(1);
  expect(stderr + workers.map((worker) => worker.stderr)).not.toMatch(/hunter2|\n\s+at /);
});

test('jobs that vanish from Redis are sent again', async () => {
  const server = await serve({ '/a': 'a' });
  const { redis, cwd, start } = await startCluster([]);
  const run = start(server.url('/a'));
  await waitFor(() => run.stderr.includes('no worker is connected'));
  await clientOf(redis).flushall();
  await startWorker(redis, cwd);
  expect((await run.result).status).toBe(0);
  expect(readTree(cwd, 'utf8')).toEqual({ a: 'a' });
});

test('a POST is not sent again when its worker dies', async () => {
  const server = await serve(() => {});
  const body = ['--post-data', 'buy=1'];
  const { redis, cwd, workers, start } = await startCluster([body]);
  const run = start(...body, server.url('/order'));
  await waitFor(() => server.requests.length > 0);
  await workers[0].kill('SIGKILL');
  await startWorker(redis, cwd, ...body);
  expect(await run.result).toMatchObject({ status: 4, stderr: expect.stringContaining('worker was lost') });
  expect(server.requests.map(({ body }) => String(body))).toEqual(['buy=1']);
});

test('a worker in another folder stops the run, and writes nothing', async () => {
  const server = await serve({ '/a': 'a' });
  const { redis, start } = await startCluster([]);
  const { cwd } = await startWorker(redis, tempDir());
  const { status, stderr } = await start(server.url('/a')).result;
  expect(stderr).toContain('does not share the output folder');
  expect(status).toBe(3);
  expect(readdirSync(cwd)).toEqual([]);
});

test('a wrong Redis password is named as the cause, and not shown', async () => {
  const server = await serve({});
  const { url } = await startRedis({ password: 'right' });
  for (const role of [['worker'], [server.url('/')]]) {
    const { status, stderr } = await runNget([...role, '--cluster', url.replace('right', 'hunter2')]);
    expect(stderr).toMatch(/cannot use Redis at .*WRONGPASS/);
    expect(stderr).not.toContain('hunter2');
    expect(status).toBe(6);
  }
});

test('Ctrl-C ends a coordinator that has no worker, and leaves nothing', async () => {
  const server = await serve({});
  const { url } = await startRedis();
  const run = startNget(['--cluster', url, server.url('/')]);
  await waitFor(() => run.stderr.includes('no worker is connected'));
  expect((await run.kill('SIGINT')).status).toBe(130);
  expect(readdirSync(run.cwd)).toEqual([]);
});
