import { connect } from 'node:net';
import {
  file,
  readTree,
  runNget,
  seededBytes,
  serve,
  startNget,
  startRedis,
  tempDir,
  waitFor,
} from '@nget/test-server';
import { Redis } from 'ioredis';
import { expect, onTestFinished } from 'vitest';

export const html = (text) => file(text, { type: 'text/html' });

export async function startWorker(redis, cwd, ...flags) {
  const worker = startNget(['worker', '--cluster', redis.url, ...flags], { cwd, timeoutMs: 0 });
  await waitFor(() => worker.stderr.includes('waiting for jobs') || worker.child.exitCode !== null);
  expect(worker.stderr).toContain('waiting for jobs');
  return worker;
}

/** Redis, an output folder, and a worker for each list of flags. */
export async function startCluster(workerFlags = [[]], password = undefined) {
  const redis = await startRedis({ password });
  const cwd = tempDir();
  const workers = await Promise.all(workerFlags.map((flags) => startWorker(redis, cwd, ...flags)));
  const start = (...args) => startNget(['--cluster', redis.url, ...args], { cwd, timeoutMs: 200_000 });
  const succeed = async (...args) => {
    const result = await start(...args).result;
    expect(result.status, result.stderr).toBe(0);
    return result;
  };
  return { redis, cwd, workers, start, succeed };
}

export function clientOf(redis) {
  const client = new Redis(redis.url).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

/** Gives a function that returns all that Redis was told since. ioredis's own monitor fails on a busy server. */
export async function watch(redis) {
  const { hostname, port, password } = new URL(redis.url);
  let told = '';
  const socket = connect(Number(port), hostname).on('error', () => {});
  onTestFinished(() => void socket.destroy());
  socket.on('data', (chunk) => {
    told += chunk;
  });
  socket.write(`${password && `AUTH ${password}\r\n`}MONITOR\r\n`);
  await waitFor(() => told.startsWith('+OK\r\n'.repeat(password ? 2 : 1)));
  return async () => {
    await clientOf(redis).echo('the end');
    await waitFor(() => told.includes('"the end"'));
    return told;
  };
}

export async function localTree(...args) {
  const { status, stderr, cwd } = await runNget(args);
  expect(status, stderr).toBe(0);
  return readTree(cwd, 'latin1');
}

/** A tree of pages with images, a stylesheet, a redirect and a robots rule. Requests beyond `limit` wait. */
export async function gatedSite(pages) {
  const routes = {
    '/robots.txt': file('User-agent: *\nDisallow: /private'),
    '/': html('<a href="/p/0">0</a><a href="/docs">docs</a><a href="/private">no</a>'),
    '/docs': (_request, response) => response.writeHead(301, { location: '/docs/' }).end(),
    '/docs/': html('<a href="../p/1#top">1</a>'),
    '/s.css': file('body { background: url(/i/0.png) }', { type: 'text/css' }),
  };
  for (let n = 0; n < pages; n++) {
    const children = [1, 2, 3, 4].map((k) => 4 * n + k).filter((child) => child < pages);
    const links = children.map((child) => `<a href="/p/${child}">${child}</a>`).join('');
    routes[`/p/${n}`] = html(`<link rel=stylesheet href="/s.css"><img src="/i/${n}.png">${links}`);
    routes[`/i/${n}.png`] = file(seededBytes(3000, n), { type: 'image/png' });
  }
  let limit = Infinity;
  const waiting = [];
  const server = await serve((request, response, recorded) => {
    const answer = () => routes[recorded.url](request, response, recorded);
    if (server.requests.length > limit) waiting.push({ answer, ...recorded });
    else answer();
  });
  const allow = (count) => {
    limit = server.requests.length + count;
    for (const { answer } of waiting.splice(0)) answer();
  };
  return { server, waiting, allow };
}
