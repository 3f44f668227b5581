import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { file, readTree, seededBytes, serve, startProgram, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';
import { download } from '../src/index.js';
import { readOptions } from '../src/library/options.js';

const call = (options) => download({ cwd: tempDir(), env: {}, ...options });
const outcomes = (results) => results.map(({ outcome, error }) => error?.code ?? outcome);

test.each([
  [{ '--url': 'a', '-u': ['b'], url: new URL('http://c/') }, { url: ['a', 'b', 'http://c/'] }],
  [
    { '--threads': 4, limitRate: '1k', tries: Infinity },
    { maxConcurrency: 4, limitRate: 1024, tries: 0 },
  ],
  [
    { insecure: true, '--clobber': true, quiet: false },
    { noCheckCertificate: true, noClobber: false, quiet: false },
  ],
  [
    { '--method': 'put', postData: ['a', 'b'], referer: null, '-O': false },
    { method: 'PUT', postData: 'a&b' },
  ],
])('reads %j', (given, options) => {
  expect(readOptions(given).options).toEqual(options);
});

test.each([
  [{ '--urll': 'a' }, 'did you mean --url?'],
  [{ maxConcurency: 2 }, 'did you mean maxConcurrency?'],
  [{ help: true }, 'unknown option help'],
  [{ maxConcurrency: 0 }, 'maxConcurrency: expected a whole number'],
  [{ outputDocument: true }, 'expected text or a number, not true'],
  [{ method: ['GET', 'PUT'] }, 'not a list'],
  [{ postData: {} }, 'type object'],
  [{ headers: { a: 'b\nc' } }, 'line break'],
  [{ onEvent: 1 }, 'expected a function'],
  [{}, 'no URL'],
])('refuses %j', async (options, message) => {
  await expect(call(options)).rejects.toMatchObject({
    code: 'USAGE',
    message: expect.stringContaining(message),
  });
});

test('gives a result for each URL, in order', async () => {
  const server = await serve({ '/slow': file('slow', { bytesPerSecond: 20 }), '/a': 'a' });
  const types = new Set();
  const results = await call({
    url: [server.url('/slow'), 'http://me:secret@[bad', server.url('/gone')],
    '--input-file': ['./local', `${server.url('/a')}\tb`],
    maxConcurrency: 3,
    onEvent: ({ type }) => types.add(type),
  });
  expect(outcomes(results)).toEqual(['saved', 'BAD_URL', 'HTTP_STATUS', 'BAD_URL', 'saved']);
  expect([results[1].url, results[3].url]).toEqual(['http://[bad', './local']);
  expect([...types]).toEqual(expect.arrayContaining(['response', 'start', 'rejected', 'finish']));
});

test('takes contents in place of files', async () => {
  const server = await serve({ '/a': 'a' });
  const cwd = tempDir();
  await call({
    cwd,
    '--url': server.url('/a'),
    '--headers': { 'X-N': 1, 'User-Agent': 'weak' },
    '--user-agent': 'strong',
    '--post-file': Buffer.from('bytes'),
    '--plugins': { change_filename: (name) => `${name}.txt` },
  });
  expect(server.requests).toMatchObject([
    { headers: { 'x-n': '1', 'user-agent': 'strong' }, body: Buffer.from('bytes') },
  ]);
  expect(readTree(cwd, 'utf8')).toEqual({ 'a.txt': 'a' });
});

test('writes to a stream that keeps its chunks', async () => {
  const bytes = seededBytes(5_000_000);
  const server = await serve({ '/': bytes });
  const stdout = new PassThrough();
  const received = buffer(stdout);
  await call({ url: server.url(), outputDocument: '-', stdout });
  stdout.end();
  expect((await received).equals(bytes)).toBe(true);
});

test('a signal fails what is unfinished', async () => {
  const stop = new AbortController();
  const server = await serve({ '/a': 'a', '/b': () => stop.abort() });
  const results = await call({ url: ['/a', '/b', '/c', '/d'].map(server.url), signal: stop.signal });
  expect(outcomes(results)).toEqual(['saved', 'ABORTED', 'ABORTED', 'ABORTED']);
});

test('two calls at once share nothing', async () => {
  const server = await serve({ '/': 'ok' }, { tls: true });
  const results = await Promise.all([true, false].map((on) => call({ url: server.url(), '--insecure': on })));
  expect(outcomes(results.flat())).toEqual(['saved', 'TLS_UNVERIFIED']);
});

test.each([
  ['commonjs', "const { download } = require('@nget/cli');"],
  ['module', "import { download } from '@nget/cli';"],
])('as %s, it fetches in chunks, prints nothing and lets the process end', async (type, load) => {
  const bytes = seededBytes(40 * 1024 * 1024);
  const server = await serve({ '/big': bytes });
  const folder = tempDir();
  const options = { url: server.url('/big'), maxConcurrency: 4, chunkSize: 4, directoryPrefix: folder };
  const args = [`--input-type=${type}`, '-e', `${load} download(${JSON.stringify(options)});`];
  const program = startProgram(process.execPath, args, {
    cwd: join(import.meta.dirname, '..'),
    env: {},
    stdin: null,
  });
  expect(await program.result).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(readFileSync(join(folder, 'big')).equals(bytes)).toBe(true);
  expect(server.requests.length).toBeGreaterThan(4);
});

test.each(['inputFile', 'inputMetalink'])(
  'an %s that cannot be fetched gives a failed result',
  async (key) => {
    const server = await serve({ '/a': 'A' });
    const results = await call({
      url: server.url('/a'),
      [key]: server.url('/none').replace('//', '//me:secret@'),
    });
    expect(outcomes(results)).toEqual(['saved', 'HTTP_STATUS']);
    expect(results[1].url).toBe(server.url('/none'));
    expect(JSON.stringify(results)).not.toContain('secret');
  },
);

test('a Metalink document that only HEAD finds gives one failed result', async () => {
  const server = await serve((request, response) => {
    response
      .writeHead(request.method === 'HEAD' ? 200 : 404, { 'content-type': 'application/metalink4+xml' })
      .end();
  });
  expect(outcomes(await call({ url: server.url('/a'), metalinkOverHttp: true }))).toEqual(['HTTP_STATUS']);
});
