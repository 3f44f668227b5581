import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import {
  file,
  readTree,
  redirect,
  runNget,
  seededBytes,
  serve,
  serveRaw,
  tempDir,
  waitFor,
} from '@nget/test-server';
import { expect, onTestFinished, test } from 'vitest';
import { download } from '../../../apps/nget/bundle/lib/index.js';
import { cdnRoutes, siteRoutes } from '../../../apps/nget/interop/support/awkward-site.js';
import { gatedSite, html, localTree, startCluster, watch } from './support.js';

test('a list is fetched as it is locally, with its failures', async () => {
  const routes = {
    '/empty': '',
    '/moved': redirect('/f1'),
    '/drops': file(seededBytes(100_000), { dropAfter: 5000, times: 1 }),
    '/zipped': (_request, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('text')),
  };
  for (let n = 0; n < 50; n++) routes[`/f${n}`] = seededBytes(n * 1000, n);
  const server = await serve(routes);
  const list = join(tempDir(), 'urls.txt');
  writeFileSync(list, [...Object.keys(routes), '/missing'].map(server.url).join('\n'));
  const { cwd, start } = await startCluster([[], [], []]);
  const { status, stderr } = await start('-i', list).result;
  expect(stderr).toMatch(/missing.*404/);
  expect(status).toBe(8);
  expect(readTree(cwd, 'latin1')).toEqual(readTree((await runNget(['-i', list])).cwd, 'latin1'));
  expect(readdirSync(cwd)).not.toContain('.nget');
});

test('-c asks only for what a file lacks', async () => {
  const bytes = seededBytes(100_000);
  const server = await serve({ '/short': bytes, '/whole': bytes });
  const { cwd, succeed } = await startCluster();
  writeFileSync(join(cwd, 'short'), bytes.subarray(0, 60_000));
  writeFileSync(join(cwd, 'whole'), bytes);
  await succeed('-c', server.url('/short'), server.url('/whole'));
  expect(readTree(cwd)).toEqual({ short: bytes, whole: bytes });
  for (const { headers } of server.requests) expect(headers.range).toMatch(/^bytes=\d{5}-/);
});

test('an awkward site is mirrored as it is locally', async () => {
  const cdn = await serve(cdnRoutes());
  const site = await serve(siteRoutes(cdn.origin));
  const args = ['-m', '-p', '--span-requisites', site.url('/')];
  const { cwd, succeed } = await startCluster([[], []]);
  await succeed(...args);
  expect(readTree(cwd, 'latin1')).toEqual(await localTree(...args));
});

test('-N brings a mirror up to date without bodies', async () => {
  const { server } = await gatedSite(6);
  const { cwd, succeed } = await startCluster();
  await succeed('-m', server.url('/'));
  const before = readTree(cwd, 'latin1');
  const { stderr } = await succeed('-m', '-N', server.url('/'));
  expect(stderr).toMatch(/Total: \d+ unchanged/);
  expect(readTree(cwd, 'latin1')).toEqual(before);
});

test('--wait paces a host over all workers', async () => {
  const server = await serve(file('x'));
  const { start } = await startCluster([[], []]);
  const other = await serve(file('x'));
  const run = start(
    '--wait',
    '1h',
    server.url('/a'),
    server.url('/b'),
    other.url('/c').replace('127.0.0.1', 'localhost'),
  );
  await waitFor(() => readdirSync(run.cwd).includes('c') && readdirSync(run.cwd).includes('a'));
  expect(server.requests.map(({ url }) => url)).toEqual(['/a']);
});

test('passwords and cookies reach the site, and neither Redis, the logs nor the journal', async () => {
  const basic = Buffer.from('me:site-secret').toString('base64');
  const other = await serve({ '/x.png': 'x' });
  const server = await serve((request, response, recorded) => {
    if (request.headers.authorization !== `Basic ${basic}`)
      return response.writeHead(401, { 'www-authenticate': 'Basic realm="r"' }).end();
    response.setHeader('set-cookie', 'session=set-secret');
    html(`<a href="/next">.</a><img src="${other.url('/x.png')}">`)(request, response, recorded);
  });
  const cookies = join(tempDir(), 'cookies.txt');
  writeFileSync(cookies, '127.0.0.1\tFALSE\t/next\tFALSE\t0\tsid\tfile-secret\n');
  const flags = ['--user', 'me', '--password', 'site-secret', '--load-cookies', cookies];
  const { redis, cwd, workers, succeed } = await startCluster([flags], 'redis-secret');
  const told = await watch(redis);
  const start = server.url('/').replace('//', '//me:url-secret@');
  const { stdout, stderr } = await succeed('-m', '-p', '--span-requisites', '--debug', '-S', start);

  expect(server.requests.findLast(({ url }) => url === '/next').headers.cookie).toContain('file-secret');
  expect(other.requests.map(({ headers }) => headers.authorization).filter(Boolean)).toEqual([]);
  const journals = readdirSync(join(cwd, '.nget')).map((name) => readFileSync(join(cwd, '.nget', name)));
  for (const text of [await told(), stdout + stderr + workers[0].stderr, journals.join()]) {
    expect(text).toContain('/next');
    expect(text).not.toMatch(new RegExp(`-secret|cookies\\.txt|${basic}`));
  }
});

test('a worker that is given URLs keeps its password from all other origins', async () => {
  const [own, other] = [await serve(file('x')), await serve(file('x'))];
  const { succeed } = await startCluster([['--user', 'me:secret', '--auth-no-challenge', own.url('/')]]);
  await succeed(own.url('/a'), other.url('/b'));
  expect(own.requests[0].headers.authorization).toMatch(/^Basic /);
  expect(other.requests[0].headers.authorization).toBeUndefined();
});

test('download() coordinates too', async () => {
  const server = await serve({ '/a': 'a' });
  const { redis, cwd } = await startCluster([['-U', 'worker']]);
  const results = await download({ url: server.url('/a'), cluster: redis.url, cwd, env: {} });
  expect(results).toMatchObject([{ outcome: 'saved' }]);
  expect(server.requests[0].headers['user-agent']).toBe('worker');
});

test('an FTP URL is refused, by name or by redirect, and the others are fetched', async () => {
  const ftp = await serveRaw(() => {});
  const url = `ftp://127.0.0.1:${ftp.port}/pub/`;
  const server = await serve({ '/a': 'a', '/moved': redirect(url) });
  const { cwd, start } = await startCluster();
  for (const flags of [[], ['-r', '-nH']]) {
    const { status, stderr } = await start(...flags, url, server.url('/moved'), server.url('/a')).result;
    expect(stderr).toContain('a cluster fetches only http and https URLs, not ftp');
    expect(stderr).toContain('redirects to a ftp: URL, which is not followed');
    expect(status).not.toBe(0);
    expect(readTree(cwd, 'utf8')).toEqual({ a: 'a' });
  }
  expect(ftp.connections).toBe(0);
});

test.runIf(existsSync('/dev/shm'))(
  '-O may name a file on another file system, or standard output',
  async () => {
    const server = await serve({ '/a': 'text' });
    const elsewhere = mkdtempSync('/dev/shm/nget-test-');
    onTestFinished(() => rmSync(elsewhere, { recursive: true }));
    const { succeed } = await startCluster();
    await succeed('-O', join(elsewhere, 'a'), server.url('/a'));
    expect(readTree(elsewhere, 'utf8')).toEqual({ a: 'text' });
    expect((await succeed('-O-', server.url('/a'))).stdout).toBe('text');
  },
);

test('--sitemaps and --follow-selector choose the pages that they do locally', async () => {
  const server = await serve({
    '/': html('<nav><a href="/menu">.</a></nav><main><a href="/text">.</a></main>'),
    '/sitemap.xml': (request, response) =>
      response.end(`<urlset><url><loc>http://${request.headers.host}/lone</loc></url></urlset>`),
    '/text': html('text'),
    '/lone': html('lone'),
  });
  const args = ['-m', '-nH', '--sitemaps', '--follow-selector', 'main', server.url('/')];
  const { cwd, succeed } = await startCluster();
  await succeed(...args);
  expect(readTree(cwd, 'latin1')).toEqual(await localTree(...args));
  expect(readdirSync(cwd)).toContain('lone.html');
});

test('two coordinators share a folder, a Redis and its workers', async () => {
  const starts = [await gatedSite(15), await gatedSite(15)].map(({ server }) => server.url('/'));
  const { cwd, succeed } = await startCluster([[], []]);
  await Promise.all(starts.map((url) => succeed('-m', url)));
  expect(readTree(cwd, 'latin1')).toEqual(await localTree('-m', ...starts));
});

test("a worker of Wget's dialect serves a coordinator of it", async () => {
  const { server } = await gatedSite(6);
  const args = ['--compat=wget', '-m', '-k', '-E', server.url('/')];
  const { cwd, succeed } = await startCluster([['--compat=wget']]);
  await succeed(...args);
  expect(readTree(cwd, 'latin1')).toEqual(await localTree(...args));
});
