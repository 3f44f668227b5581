import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTree, serve, tempDir, waitFor } from '@nget/test-server';
import { Queue } from 'bullmq';
import { expect, test } from 'vitest';
import { keyOf, QUEUE, VERSION } from '../src/protocol.js';
import { clientOf, gatedSite, localTree, startCluster, startWorker } from './support.js';

const RUN = '0123456789abcdef';

test('every job run twice leaves the tree of a local run', async () => {
  const { server } = await gatedSite(12);
  const expected = await localTree('-m', server.url('/'));
  const asked = server.requests.splice(0).length;
  const { redis, cwd, start } = await startCluster([['-mc', '1']]);
  const queue = new Queue(QUEUE, { connection: clientOf(redis) });
  await queue.pause();
  const run = start('-m', server.url('/'));
  const copied = new Set();
  await waitFor(async () => {
    await queue.pause();
    for (const job of await queue.getWaiting()) {
      if (!job || copied.has(job.data.id)) continue;
      copied.add(job.data.id);
      await queue.add('hop', job.data, { lifo: true });
    }
    await queue.resume();
    return run.child.exitCode !== null;
  }, 120_000);
  expect((await run.result).status).toBe(0);
  expect(server.requests.length).toBeGreaterThan(asked);
  expect(readTree(cwd, 'latin1')).toEqual(expected);
});

test('a worker writes only under its own folder, whatever a job says', async () => {
  const server = await serve({ '/a': 'body' });
  const { redis } = await startCluster([]);
  const top = tempDir();
  const [own, outside] = [join(top, 'own'), join(top, 'outside')];
  mkdirSync(join(own, '.nget/staging', RUN), { recursive: true });
  mkdirSync(outside);
  const linked = 'f'.repeat(16);
  symlinkSync(outside, join(own, '.nget/staging', linked));
  const worker = await startWorker(redis, own, '-mc', '1');
  const client = clientOf(redis);
  const queue = new Queue(QUEUE, { connection: client });
  const runs = [RUN, linked, '../../../outside', outside];
  await clientOf(redis).subscribe(...runs.map(keyOf));
  const job = {
    version: VERSION,
    run: RUN,
    id: 1,
    url: server.url('/a'),
    namedOrigin: server.origin,
    method: 'GET',
    headers: [],
  };
  const replyTo = async (fields) => {
    await queue.add('hop', { ...job, ...fields });
    return JSON.parse((await client.blpop(keyOf(fields.run ?? RUN), 30))[1]);
  };

  for (const run of runs.slice(2)) await queue.add('hop', { ...job, run });
  expect((await replyTo({ run: linked })).error.code).toBe('FILE_IO');
  for (const fields of [
    { url: `file://${outside}/x` },
    { method: 'DELETE' },
    { headers: [['Host', 'x']] },
    { version: 0 },
  ])
    expect((await replyTo(fields)).error.code).toBe('BAD_REQUEST');
  const path = join(outside, 'x');
  const { body } = await replyTo({
    path,
    output: path,
    directory: outside,
    body: { name: '../../../../outside/x' },
  });

  expect(readdirSync(outside)).toEqual([]);
  expect(readTree(top, 'utf8')).toEqual({ [`own/.nget/staging/${RUN}/${body.name}`]: 'body' });
  expect(server.requests).toHaveLength(1);
  expect(worker.stderr).toContain('a job was refused');
});

test('the coordinator takes no file from outside the staging folder, and bears a reply that comes twice', async () => {
  const server = await serve({});
  const { redis, cwd, start } = await startCluster([]);
  const client = clientOf(redis);
  const queue = new Queue(QUEUE, { connection: client });
  const name = '00000000-0000-0000-0000-000000000000';
  writeFileSync(join(cwd, 'mine'), 'mine');
  const run = start(server.url('/bad'), server.url('/good'));
  await waitFor(async () => (await queue.getWaitingCount()) === 2);
  for (const { data } of await queue.getWaiting()) {
    const heads = [{ url: data.url, status: 200, statusText: 'OK', headers: [], lines: [] }];
    const body = { name: data.url.endsWith('bad') ? '../../../mine' : name, size: 4 };
    if (body.name === name) writeFileSync(join(cwd, '.nget/staging', data.run, name), 'good');
    const reply = JSON.stringify({ id: data.id, heads, body });
    await client.rpush(keyOf(data.run), 'not JSON', reply, reply);
  }
  expect(await run.result).toMatchObject({
    status: 7,
    stderr: expect.stringContaining('not in the staging folder'),
  });
  expect(readTree(cwd, 'utf8')).toEqual({ mine: 'mine', good: 'good' });
});
