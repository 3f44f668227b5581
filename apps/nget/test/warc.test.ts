import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import {
  readTree,
  runNget,
  seededBytes,
  serve,
  serveRaw,
  startNget,
  tempDir,
  waitFor,
} from '@nget/test-server';
import { describe, expect, test } from 'vitest';
import { links, reply } from './site.js';
import { outline, readWarc, responsesIn } from './warc-records.js';

const WARC = ['--warc-file', 'a'];
const BIG = seededBytes(3_000_000);
const ZIPPED = gzipSync('hello').toString('latin1');
const OK = 'HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nhello';
const bodyOf = ({ block }) => Buffer.from(block.slice(block.indexOf('\r\n\r\n') + 4), 'latin1');

const late = (status, headers) => (_request, response) => {
  response.writeHead(status, headers).write('early ');
  setTimeout(() => response.end('late'), 50);
};

describe.each(['nget', 'wget'])('in the %s dialect', (dialect) => {
  const nget = (args, cwd) => runNget([`--compat=${dialect}`, ...WARC, ...args], { cwd });

  test('redirects, challenges and errors are recorded whole', async () => {
    const server = await serve({
      '/r': late(302, { location: '/in' }),
      '/in': (request, response) =>
        late(request.headers.authorization ? 200 : 401, { 'www-authenticate': 'Basic realm="x"' })(
          request,
          response,
        ),
      '/no': late(404),
    });
    const flags = ['-q', '--user=u', '--password=secret', '--warc-header', 'operator: Zoë'];
    const { cwd, status } = await nget([...flags, server.url('/r'), server.url('/no')]);
    const records = await readWarc(cwd);
    expect(status).toBe(8);
    expect(outline(records)).toEqual(['302 /r', '401 /in', '200 /in', '404 /no']);
    for (const { block } of responsesIn(records)) expect(block).toMatch(/late\r\n0\r\n\r\n$/);
    expect(Buffer.from(records[0].block, 'latin1').toString()).toContain('operator: Zoë\r\n');
    expect(records[2].fields).toMatchObject({
      'warc-concurrent-to': records[1].fields['warc-record-id'],
      'warc-warcinfo-id': records[0].fields['warc-record-id'],
      'warc-ip-address': '127.0.0.1',
    });
    expect(records.at(-1)).toMatchObject({ path: '/nget.log', block: expect.stringContaining('404') });
    expect(records.at(-1).block).not.toContain('secret');
  });

  test('a second mirror under -mc records everything again', async () => {
    const paths = Array.from({ length: 6 }, (_, index) => `/${index}.bin`);
    const files = Object.fromEntries(paths.map((path) => [path, seededBytes(700_000, path)]));
    const server = await serve({ '/': reply(200, links(...paths)), ...files });
    const args = ['-m', '--max-concurrency=4', server.url('/')];
    const { cwd } = await nget(['--warc-file=first', ...args]);
    expect((await nget(args, cwd)).status).toBe(0);
    const records = await readWarc(cwd);
    expect(outline(records).sort()).toEqual([
      '200 /',
      ...paths.map((path) => `200 ${path}`),
      '404 /robots.txt',
    ]);
    for (const record of responsesIn(records).filter(({ path }) => path in files)) {
      expect(bodyOf(record).equals(files[record.path])).toBe(true);
    }
  });

  test.each(['-N', '-nc', '-c', '--start-pos=2', '--http2'])('%s gives way', async (flag) => {
    const server = await serve({ '/f': 'hello' }, { tls: flag === '--http2' });
    const cwd = tempDir();
    writeFileSync(join(cwd, 'f'), 'he');
    const { stderr } = await nget([flag, '--no-check-certificate', server.url('/f')], cwd);
    expect(stderr).toContain('--warc-file turns off');
    expect(responsesIn(await readWarc(cwd)).map((record) => String(bodyOf(record)))).toEqual(['hello']);
  });
});

test.each([
  [
    'odd heads and chunks',
    'HTTP/1.1 200 Ok\nX y:  1\n\tfold\ntransfer-encoding: chunked\n\n5 ;x\nhello\n0\nT: 1\n\n',
  ],
  ['gzip', `HTTP/1.0 200 OK\r\nContent-Encoding: gzip\r\n\r\n${ZIPPED}`],
  ['an interim response', OK, `HTTP/1.1 103 Early Hints\r\nLink: </a>\r\n\r\n${OK}`],
  ['junk after the body', OK, `${OK}junk`],
])('records the wire: %s', async (_name, recorded, sent = recorded) => {
  const server = await serveRaw(sent);
  const { cwd, stdout } = await runNget([...WARC, '-O-', server.url('/')]);
  const [, request, response] = await readWarc(cwd);
  expect([stdout, request.block, response.block]).toEqual(['hello', server.requests[0], recorded]);
  expect(response.fields['warc-truncated']).toBeUndefined();
});

test('records an upload, a remote list, and a large file in one piece', async () => {
  const server = await serve({
    '/big': BIG,
    '/up': reply(200),
    '/list': (...args) => reply(200, server.url('/big'), 'text/plain')(...args),
  });
  const { cwd } = await runNget([...WARC, '-mc', '4', '-i', server.url('/list')]);
  const records = await readWarc(cwd);
  expect(outline(records)).toEqual(['200 /list', '200 /big']);
  expect(bodyOf(records[4]).equals(BIG) && readFileSync(join(cwd, 'big')).equals(BIG)).toBe(true);
  await runNget(['--warc-file=b', '--post-file=big', server.url('/up')], { cwd });
  const [, upload] = await readWarc(cwd, 'b.warc.gz');
  expect([bodyOf(upload).equals(BIG), upload.fields['warc-truncated']]).toEqual([true, undefined]);
});

test.each([
  ['200 / disconnect', () => OK.slice(0, -2), []],
  ['200 / disconnect', () => 'HTTP/1.1 200 OK\r\nCont', []],
  ['200 / time', (socket) => void socket.write(OK.slice(0, -2)), ['--read-timeout=1']],
  ['404 / length', () => `HTTP/1.0 404 No\r\n\r\n${'x'.repeat(20_000_000)}`, []],
])('marks what is cut short: %s', async (expected, answer, flags) => {
  const server = await serveRaw(answer);
  const { cwd } = await runNget([...WARC, '--tries=1', ...flags, server.url('/')]);
  expect(outline(await readWarc(cwd))).toEqual([expected]);
});

test.each([
  ['SIGINT', ['200 /f', '200 /slow unspecified']],
  ['SIGKILL', ['200 /f']],
])('%s leaves a valid archive and no temporary file', async (signal, expected) => {
  const server = await serve({ '/f': 'hello', '/slow': (_request, response) => response.write(BIG) });
  const spool = tempDir();
  const run = startNget([...WARC, '--warc-tempdir', spool, '-O-', server.url('/f'), server.url('/slow')]);
  await waitFor(() => run.stdout.length > 1_000_000);
  await run.kill(signal);
  expect(outline(await readWarc(run.cwd))).toEqual(expected);
  expect([readdirSync(run.cwd), readdirSync(spool)]).toEqual([['a.warc.gz'], []]);
});

test('rotates, indexes, and stores again only what changed', async () => {
  const routes = { '/1': BIG, '/2': 'small', '/3': 'old' };
  const server = await serve(routes);
  const urls = Object.keys(routes).map((path) => server.url(path));
  const { cwd } = await runNget([...WARC, '--warc-max-size=1m', '--warc-cdx', '--delete-after', ...urls]);
  expect(readdirSync(cwd).sort()).toEqual(['a-00000.warc.gz', 'a-00001.warc.gz', 'a-meta.warc.gz', 'a.cdx']);
  const lines = readFileSync(join(cwd, 'a.cdx'), 'utf8')
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((line) => line.split(' '));
  expect(lines.map(([url]) => url)).toEqual(urls);
  for (const [url, , , , , digest, , , offset, file, id] of lines) {
    const records = await readWarc(cwd, file);
    expect(records[0].fields['warc-filename']).toBe(file);
    expect(records.find((record) => record.offset === Number(offset)).fields).toMatchObject({
      'warc-target-uri': url,
      'warc-payload-digest': `sha1:${digest}`,
      'warc-record-id': id,
    });
  }
  routes['/3'] = 'new';
  await runNget(['--warc-file=b', '--warc-dedup=a.cdx', ...urls], { cwd });
  const again = await readWarc(cwd, 'b.warc.gz');
  expect(outline(again)).toEqual(['revisit /1 length', 'revisit /2 length', '200 /3']);
  expect([again[2].fields['warc-refers-to'], bodyOf(again[2]).length]).toEqual([lines[0][10], 0]);
});

test('leaves out gzip, digests and the log', async () => {
  const server = await serve({ '/big': BIG });
  const flags = ['--no-warc-compression', '--no-warc-digests', '--no-warc-keep-log'];
  const records = await readWarc((await runNget([...WARC, ...flags, server.url('/big')])).cwd, 'a.warc');
  expect(records.map(({ type }) => type)).toEqual(['warcinfo', 'request', 'response', 'metadata']);
  expect(records.flatMap(({ fields }) => Object.keys(fields)).join()).not.toContain('digest');
  expect(bodyOf(records[2]).equals(BIG)).toBe(true);
});

test.each([
  [['--warc-file=old'], 3, /old\.warc\.gz exists/],
  [['--warc-file=old', '--warc-max-size=1m'], 3, /old-00007\.warc\.gz exists/],
  [['--warc-file=old', '--no-warc-compression', '--warc-cdx'], 3, /old\.cdx exists/],
  [['--warc-file=none/a'], 3, /cannot write .*a\.warc\.gz: no such file/],
  [['--warc-tempdir=none'], 3, /cannot write a temporary file in .*none/],
  [['--warc-dedup=none'], 3, /cannot read .*none: no such file/],
  [['--warc-dedup=old.cdx'], 1, /expected a first line of "CDX"/],
  [['--warc-header=a: b\r\nc: d'], 2, /on one line/],
  [['--spider'], 2, /--spider/],
])('refuses %j and touches nothing', async (flags, status, message) => {
  const server = await serve({});
  const cwd = tempDir();
  const tree = { 'old.warc.gz': 'kept', 'old-00007.warc.gz': 'kept', 'old.cdx': 'kept' };
  for (const [name, text] of Object.entries(tree)) writeFileSync(join(cwd, name), text);
  const result = await runNget([...WARC, ...flags, server.url('/')], { cwd });
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect([readTree(cwd, 'utf8'), server.requests]).toEqual([tree, []]);
});

test('the Wget dialect overwrites an archive', async () => {
  const server = await serve({ '/f': 'hello' });
  const cwd = tempDir();
  writeFileSync(join(cwd, 'a.warc.gz'), BIG);
  await runNget(['--compat=wget', ...WARC, server.url('/f')], { cwd });
  expect(outline(await readWarc(cwd))).toEqual(['200 /f']);
});

test.skipIf(process.platform === 'win32').each([
  ['the archive', 200_000, /cannot write .*a\.warc\.gz: file too large/],
  ['a temporary file', 3_000_000, /cannot write a temporary file .*: file too large/],
])('a failed write to %s ends the run and leaves whole records', async (_name, size, message) => {
  const server = await serve({ '/f': 'hello', '/big': BIG.subarray(0, size) });
  const wrapper = ['sh', '-c', 'ulimit -f 100; exec "$@"', 'sh'];
  const urls = ['/f', '/big', '/never'].map((path) => server.url(path));
  const result = await runNget([...WARC, '--delete-after', ...urls], { wrapper });
  expect(result).toMatchObject({ status: 3, stderr: expect.stringMatching(message) });
  expect([outline(await readWarc(result.cwd)), server.requests.length]).toEqual([['200 /f'], 2]);
});

test('an interrupt does not advise -c, which an archive turns off', async () => {
  let asked = false;
  const server = await serve({
    '/': reply(200, links('slow')),
    '/slow': () => {
      asked = true;
    },
  });
  const run = startNget([...WARC, '-r', server.url('/')]);
  await waitFor(() => asked);
  expect((await run.kill('SIGINT')).stderr).toMatch(/Interrupted\.\n$/);
});
