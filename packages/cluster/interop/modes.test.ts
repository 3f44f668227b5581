import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { file, readTree, redirect, runNget, seededBytes, serve, tempDir, waitFor } from '@nget/test-server';
import { Queue } from 'bullmq';
import { expect, test } from 'vitest';
import { outline, readWarc, responsesIn } from '../../../apps/nget/test/warc-records.js';
import { QUEUE } from '../src/protocol.js';
import { clientOf, html, startCluster, startWorker, watch } from './support.js';

const setting = (cookie, location) => (_request, response) =>
  response.writeHead(location ? 302 : 200, { 'set-cookie': cookie, ...(location && { location }) }).end('.');

test.each([[[]], [['--warc-file', 'a']]])('workers check outside links without secrets %j', async (more) => {
  const other = await serve({
    '/page': html('<p id="here">'),
    '/moved': setting('theirs=1', '/page'),
    '/endless': (_request, response) => {
      const fill = () => response.write(Buffer.alloc(1 << 20));
      response.writeHead(200, { 'content-type': 'text/html' }).on('drain', fill);
      fill();
    },
  });
  const away = (path) => other.url(path).replace('127.0.0.1', 'localhost');
  const targets = ['/lost', ...['/page#here', '/page#nowhere', '/gone', '/moved', '/endless'].map(away)];
  const site = await serve({ '/': html(targets.map((href) => `<a href="${href}">.</a>`).join('')) });
  const cookies = join(tempDir(), 'cookies.txt');
  writeFileSync(cookies, 'localhost\tFALSE\t/\tFALSE\t0\tsid\tfile-secret\n');
  const secrets = ['--user', 'me:secret', '--auth-no-challenge', '-H', 'X-Key: secret', '-b', cookies];
  const { cwd, start } = await startCluster([[...secrets, '-U', 'worker']]);
  const { status, stdout } = await start('--check-links', ...more, site.url('/')).result;

  expect(status).toBe(8);
  expect(site.requests[0].headers['x-key']).toBe('secret');
  expect(other.requests).toHaveLength(5);
  for (const { headers } of other.requests) {
    expect(headers['user-agent']).toBe('worker');
    expect(Object.keys(headers).join()).not.toMatch(/cookie|authorization|x-key|referer/);
  }
  expect(stdout).toContain('no anchor #nowhere');
  expect(stdout).toBe((await runNget(['--check-links', site.url('/')])).stdout);
  expect(readdirSync(cwd)).toEqual(more.length ? ['a.warc.gz'] : []);
  if (more.length)
    expect(outline(await readWarc(cwd)).sort()).toEqual([
      '200 /',
      '200 /endless length',
      '200 /page',
      '200 /page',
      '302 /moved',
      '404 /gone',
      '404 /lost',
      '404 /robots.txt',
    ]);
});

test('the archive of a cluster holds the exchanges of a local run, and Redis none of them', async () => {
  const routes = {
    '/': html(
      ['/moved', '/zipped', '/big', '/drops', '/locked', '/lost'].map((to) => `<a href=${to}>.</a>`).join(''),
    ),
    '/moved': redirect('/page'),
    '/page': html('page'),
    '/zipped': (_request, response) =>
      response
        .writeHead(200, { 'content-encoding': 'gzip', 'set-cookie': 'a=set-secret; Path=/no' })
        .end(gzipSync('text')),
    '/big': file(seededBytes(3_000_000)),
    '/drops': file(seededBytes(100_000), { dropAfter: 5000 }),
    '/locked': ({ headers }, response) =>
      response
        .writeHead(headers.authorization ? 200 : 401, { 'www-authenticate': 'Basic realm="r"' })
        .end('.'),
  };
  const server = await serve(routes);
  const own = ['--user', 'me:x', '-H', 'X-Key: typed-secret'];
  const args = ['-r', '-t', '1', '--warc-file', 'a', '--warc-cdx', server.url('/')];
  const { redis, cwd, start } = await startCluster([own, own]);
  const told = await watch(redis);
  const { status } = await start(...args).result;
  const local = await runNget([...own, ...args]);

  expect(status).toBe(local.status);
  const [records, expected] = [await readWarc(cwd), await readWarc(local.cwd)];
  const responses = (all) =>
    responsesIn(all)
      .map(({ fields: f }) =>
        ['target-uri', 'ip-address', 'payload-digest', 'truncated'].map((name) => f[`warc-${name}`]).join(),
      )
      .sort();
  expect(responses(records)).toEqual(responses(expected));
  expect(outline(records)).toEqual(expect.arrayContaining(['401 /locked', '200 /drops disconnect']));
  const [request, response] = records.filter(({ path }) => path === '/zipped');
  expect(request.block).toMatch(/^GET \/zipped HTTP\/1.1\r\n.*X-Key: typed-secret/s);
  expect(response.block).toContain('a=set-secret');
  expect(response.block).toContain(gzipSync('text').toString('latin1'));
  expect(readFileSync(join(cwd, 'a.cdx'), 'utf8')).toMatch(/\/page text\/html 200 /);
  expect(await told()).not.toContain('-secret');
});

test('a cookie set through one worker is sent by the next, and saved by the coordinator', async () => {
  let release: (() => void) | undefined;
  const server = await serve({
    '/first': setting(['old=; Max-Age=0', 'kept=new-secret']),
    '/login': (request, response) => {
      release = () => setting('sid=set-secret; Max-Age=999', '/home')(request, response);
    },
    '/home': 'home',
    '/self': (request, response) =>
      setting('seen=1', request.headers.cookie.includes('seen') ? undefined : '/self')(request, response),
  });
  const cookies = join(tempDir(), 'cookies.txt');
  const line = (name) => `127.0.0.1\tFALSE\t/\tFALSE\t0\t${name}\tfile-secret\n`;
  writeFileSync(cookies, ['old', 'kept', 'own'].map(line).join(''));
  const flags = (name) => ['-U', name, '--load-cookies', cookies];
  const { redis, cwd, workers, start } = await startCluster([flags('one')]);
  const told = await watch(redis);
  const urls = ['/first', '/login', '/self'].map(server.url);
  const run = start('-mc', '1', '--save-cookies', 'saved.txt', ...urls);
  await waitFor(() => release);
  const staging = join(cwd, '.nget/staging');
  expect(statSync(join(staging, readdirSync(staging)[0], 'cookies')).mode & 0o077).toBe(0);
  // The queue hands out nothing until the first worker has left.
  const queue = new Queue(QUEUE, { connection: clientOf(redis) });
  await queue.pause();
  release();
  await waitFor(async () => (await queue.getActiveCount()) === 0 && (await queue.getWaitingCount()) === 1);
  workers[0].child.kill('SIGINT');
  await workers[0].result;
  await startWorker(redis, cwd, ...flags('two'));
  await queue.resume();

  expect((await run.result).status).toBe(0);
  expect(server.requests.find(({ url }) => url === '/home').headers).toMatchObject({
    'user-agent': 'two',
    cookie: 'kept=new-secret; own=file-secret; sid=set-secret',
  });
  const tree = readTree(cwd, 'utf8');
  expect(Object.keys(tree).sort()).toEqual(['first', 'login', 'saved.txt', 'self']);
  expect(tree['saved.txt']).toContain('sid\tset-secret');
  expect(await told()).not.toContain('-secret');
});

test('workers send a query as it came', async () => {
  const site = await serve({
    '/': html(`<a href="/go?a='">.</a>`),
    '/go': redirect("/f?b='%27"),
    '/f': file('f'),
  });
  const { start } = await startCluster([[]]);
  expect((await start('-r', site.url('/')).result).status).toBe(0);
  expect(site.requests.map(({ url }) => url).filter((url) => url.includes('?'))).toEqual([
    "/go?a='",
    "/f?b='%27",
  ]);
});

test.each([
  ['evicts keys', ['CONFIG', 'SET', 'maxmemory-policy', 'allkeys-lru'], ''],
  ['forbids INFO', ['ACL', 'SETUSER', 'default', '-info'], ''],
  ['needs no password', ['PING'], ':needless@'],
])('under -q nothing is printed about a Redis that %s', async (_name, [command, ...args], login) => {
  const { redis, cwd } = await startCluster([]);
  await clientOf(redis).call(command, ...args);
  const url = redis.url.replace('//', `//${login}`);
  const worker = await startWorker({ url }, cwd);
  const site = await serve({ '/a': 'a' });
  const result = await runNget(['-q', '--cluster', url, site.url('/a')], { cwd });
  expect(result).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(
    worker.stderr
      .trim()
      .split('\n')
      .filter((line) => !/waiting for jobs|\/a\b/.test(line)),
  ).toEqual([]);
});
