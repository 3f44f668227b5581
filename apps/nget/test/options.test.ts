import { createHash } from 'node:crypto';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { file, readTree, redirect, runNget, seededBytes, serve, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';
import { VERSION } from '../src/version.js';

const BIG = seededBytes(6 * 1024 * 1024).toString('hex');
const MODIFIED = new Date('2020-02-03T04:05:06Z');
const digest = (algorithm, text) => `${algorithm}=${createHash(algorithm).update(text).digest('hex')}`;
const plugin = (body) => `module.exports = { change_filename: ${body} };`;

function routes() {
  const waiting = [];
  return {
    '/': 'home',
    '/a': file('alpha', { lastModified: MODIFIED }),
    '/b': 'beta',
    '/Caf%C3%A9': 'coffee',
    '/big': BIG,
    '/40k': 'x'.repeat(40_000),
    '/moved': redirect('/a'),
    '/offer': file('offer', { headers: { 'content-disposition': 'attachment; filename="named.txt"' } }),
    '/busy': (_request, response) => response.writeHead(503).end(),
    '/silent': () => {},
    '/gzip': (_request, response) => response.setHeader('content-encoding', 'gzip').end(gzipSync('plain')),
    // Answers only once two requests are open together.
    '/pair': (_request, response) => {
      if (waiting.push(response) === 2) for (const each of waiting) each.end('pair');
    },
  };
}

const sent =
  (headers) =>
  ({ requests }) =>
    expect(requests[0].headers).toMatchObject(headers);
const notSent =
  (name) =>
  ({ requests }) =>
    expect(requests[0].headers).not.toHaveProperty(name);
const requested =
  (count) =>
  ({ requests }) =>
    expect(requests).toHaveLength(count);
const usedMethod =
  (method) =>
  ({ requests }) =>
    expect(requests.map((each) => each.method)).toEqual([method]);
const pausedFor =
  (ms) =>
  ({ requests }) =>
    expect(requests[1].time - requests[0].time).toBeGreaterThan(ms);
const modified = (cwd) => statSync(join(cwd, 'a')).mtime;

// `@` is the server. `before` is in the folder at the start; `files` is what the run adds or changes.
// `stdout` is empty and `status` is 0 unless they are given.
const A = { a: 'alpha' };
const CASES = [
  { args: '@/a', files: A, check: sent({ 'user-agent': `nget/${VERSION}` }) },
  { args: '-u @/a --url @/b', files: { ...A, b: 'beta' } },
  { args: '@/gone @/a', status: 8, files: A, stderr: /404/ },
  { args: 'http:// @/a', status: 1, files: A, stderr: /not a URL/ },
  { args: '-h', stdout: /Common options:.*Examples:/s },
  { args: '--help=all', stdout: /Retries and timeouts:.*Exit status:/s },
  { args: '-V', stdout: `nget ${VERSION}\n` },
  { args: '--', status: 2, stderr: /no URL given\nTry 'nget --help'/ },

  {
    args: '-i list -P d',
    before: { list: '@/a\n@/b\tsub/c\tnote' },
    files: { 'd/a': 'alpha', 'd/sub/c': 'beta' },
  },
  { args: '-i -', stdin: '@/a\nhttp://\n@/b', status: 1, files: { ...A, b: 'beta' }, stderr: /line 2/ },
  { args: '-i nothing @/a', status: 3, files: A, stderr: /cannot read nothing: no such file/ },
  { args: '-i - -O -', stdin: '@/a\n@/b\tc\n@/', stdout: 'alphahome', files: { c: 'beta' } },
  { args: '-i - -O f', stdin: '@/a', files: A, stderr: /-O f does not apply/ },
  { args: '-i - --headers -', status: 2, stderr: /only once/ },

  { args: '-o f -P d @/a', files: { 'd/f': 'alpha' } },
  { args: '-O f @/a @/b', files: { f: 'alphabeta' } },
  { args: '-qO- @/a', stdout: 'alpha', stderr: /^$/ },
  { args: '@/a', before: { a: 'old' }, files: A },
  { args: '-nc @/a', before: { a: 'old' } },
  {
    args: '-c @/a',
    before: { a: 'al' },
    files: A,
    stderr: /resumed/,
  },
  { args: '-dr @/a', check: requested(1) },
  {
    args: '--save-headers @/a',
    files: { a: expect.stringMatching(/^HTTP\/1.1 200 OK\r?\n.*\n\r?\nalpha$/s) },
  },
  ...['sha256', 'sha512', 'sha1', 'md5'].map((name) => ({
    args: `--checksum ${digest(name, 'alpha')} @/a`,
    files: A,
  })),
  { args: `--checksum ${digest('md5', 'other')} -O - @/a`, status: 1, stdout: 'alpha', stderr: /md5/i },
  { args: `--checksum ${digest('md5', 'alpha')} @/a @/b`, status: 2, check: requested(0) },
  { args: '@/a', files: A, check: ({ cwd }) => expect(modified(cwd)).toEqual(MODIFIED) },
  {
    args: '--no-use-server-timestamps @/a',
    files: A,
    check: ({ cwd }) => expect(modified(cwd)).not.toEqual(MODIFIED),
  },

  { args: '@/ @/offer @/moved', files: { 'index.html': 'home', offer: 'offer', moved: 'alpha' } },
  { args: '--default-page start @/', files: { start: 'home' } },
  { args: '--content-disposition @/offer', files: { 'named.txt': 'offer' } },
  { args: '--trust-server-names @/moved', files: A },
  { args: '-nQ @/a?x=1', files: A },
  { args: '--restrict-file-names windows,uppercase @/a?x=1', files: { 'A@X=1': 'alpha' } },
  { args: '--restrict-file-names ascii @/Café', files: { 'Caf%C3%A9': 'coffee' } },
  {
    args: '--plugins p.js @/a @/b',
    before: {
      'package.json': '{"type":"module"}',
      'p.js': plugin("(n) => n === 'a' && require('os').constructor.name"),
    },
    files: { Object: 'alpha', b: 'beta' },
  },
  {
    args: '--plugins p.mjs @/a',
    before: { 'p.mjs': "export const change_filename = () => 'c';" },
    files: { c: 'alpha' },
  },
  { args: '--plugins p.js -nc @/a', before: { 'p.js': plugin("() => 'c'"), c: 'old' } },
  {
    args: '--plugins p.js @/a',
    before: { 'p.js': plugin('() => oops') },
    status: 1,
    stderr: /p.js failed: oops/,
  },
  { args: '--plugins p.js @/a', before: { 'p.js': plugin('async () => oops') }, status: 1, stderr: /async/ },
  { args: '--plugins p.js @/a', before: { 'p.js': '(' }, status: 2, stderr: /cannot load/ },
  { args: '--plugins p.js @/a', before: { 'p.js': '' }, status: 2, stderr: /no change_filename/ },

  { args: '--threads 2 @/pair?1 @/pair?2', files: { 'pair?1': 'pair', 'pair?2': 'pair' } },
  {
    args: '-mc 3 -cs 2 -H X-Key:1 @/big',
    files: { big: BIG },
    check({ requests }) {
      expect(requests.map((each) => each.headers.range)).toContain(`bytes=${4 << 20}-${(6 << 20) - 1}`);
      for (const { headers } of requests) expect(headers['x-key']).toBe('1');
    },
  },
  { args: '-dr -w 0.4 @/a @/b', check: pausedFor(350) },
  { args: '-dr -w 600ms --random-wait @/a @/b', check: pausedFor(250) },
  { args: '--limit-rate 30k -O- @/40k @/a', stdout: /^x{40000}alpha$/, check: pausedFor(250) },
  { args: '--waitretry 0 @/busy', status: 8, check: requested(5) },
  { args: '--waitretry 0 -t 2 @/busy', status: 8, check: requested(2) },
  { args: '--waitretry 0 -X POST @/busy', status: 8, check: requested(1) },
  { args: '--waitretry 0 -X POST -t 2 @/busy', status: 8, check: requested(2) },
  { args: '-t 1 -T 0.2 @/silent', status: 4 },
  { args: '-t 1 --read-timeout 0.2 @/silent', status: 4 },
  { args: '--dns-timeout 30 --connect-timeout 30 @/a', files: A },

  { args: '-dr -A me -e http://a.test/ @/a', check: sent({ 'user-agent': 'me', referer: 'http://a.test/' }) },
  { args: '-dr --user-agent= @/a', check: notSent('user-agent') },
  { args: '-dr -H a=b:c -H d:e=f -H d:€ @/a', check: sent({ a: 'b:c', d: 'e=f, \xe2\x82\xac' }) },
  {
    args: '-dr -H x:flag -U flag --headers - @/a',
    stdin: '\ufeff{"X": "file", "user-agent": "file", "N": 1, "L": ["a", "b"]}',
    check: sent({ x: 'flag', 'user-agent': 'flag', n: '1', l: 'a, b' }),
  },
  { args: '-dr --headers h @/a', before: { h: '{\0"\0k\0"\0:\x001\0}\0' }, check: sent({ k: '1' }) },
  {
    args: '--headers h @/a',
    before: { h: '{"a": "b\\r\\nc: d"}' },
    status: 2,
    stderr: /h: "a": .*line break/,
  },
  {
    args: '--headers h @/a',
    before: { h: '{"a": secret}' },
    status: 2,
    stderr: /^(?!.*secret).*not valid JSON/,
  },
  { args: '--headers h @/a', before: { h: '[]' }, status: 2, stderr: /JSON object/ },
  { args: '--headers h @/a', before: { h: '{"a": {}}' }, status: 2, stderr: /must be text/ },
  { args: '--headers h @/a', before: { h: ' '.repeat(1 << 21) }, status: 2, stderr: /limit/ },
  { args: '--headers h @/a', status: 3, stderr: /cannot read h/ },
  { args: '--request put @/a', files: A, check: usedMethod('PUT') },
  { args: '-I @/a', stdout: /^HTTP\/1.1 200 OK.*content-length: 5/s, check: usedMethod('HEAD') },

  { args: '--max-redirect 0 @/moved', status: 8, check: requested(1) },
  { args: '--no-follow-redirect @/moved', status: 8, check: requested(1) },
  { args: '--no-validate-status-code @/gone', files: { gone: 'not found' } },
  { args: '@/a', tls: true, status: 5 },
  { args: '--insecure @/a', tls: true, files: A },
  { args: '@/gzip', files: { gzip: 'plain' } },
  { args: '--compression none @/a', files: A, check: sent({ 'accept-encoding': 'identity' }) },

  { args: '-nv @/a', files: A, stderr: /^.+\n$/ },
  { args: '--json @/a', files: A, stdout: /^\{.*"outcome":"saved".*\}\n$/ },
  { args: '-S @/a', files: A, stdout: /^HTTP\/1.1 200 OK/ },
  { args: '-sI @/a', stdout: /^HTTP\/1.1 200 OK/, stderr: /^$/ },
  { args: '-f -L -s @/moved', files: { moved: 'alpha' }, stderr: /^$/ },
];

test.for(CASES.map((each) => [each.args, each]))('nget %s', async ([args, scenario]) => {
  const { before = {}, stdin = '', tls, status = 0, files, stdout = '', stderr = /^/, check } = scenario;
  const server = await serve(routes(), { tls });
  const locate = (text) => text.replaceAll('@/', server.url('/'));
  const cwd = tempDir();
  for (const [name, text] of Object.entries(before)) writeFileSync(join(cwd, name), locate(text));
  const initial = readTree(cwd, 'utf8');

  const result = await runNget(locate(args).split(' '), { cwd, stdin: locate(stdin) });

  expect(result.status, result.stderr).toBe(status);
  expect(result.stderr).toMatch(stderr);
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(result.stdout).toEqual(typeof stdout === 'string' ? stdout : expect.stringMatching(stdout));
  expect(readTree(cwd, 'utf8')).toEqual({ ...initial, ...files });
  check?.({ requests: server.requests, cwd });
});
