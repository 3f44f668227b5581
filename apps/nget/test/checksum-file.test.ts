import { createHash } from 'node:crypto';
import { file, readTree, runNget, serve } from '@nget/test-server';
import { expect, test } from 'vitest';
import { ChecksumIndex } from '../../../packages/jobs/src/checksums/lookup.js';

const hash = (text: string, algorithm = 'sha256'): string => createHash(algorithm).update(text).digest('hex');
const [A, B] = [hash('A'), hash('B')];
const SUMS = `${A}  a.iso\n${B} *b.iso\n`;
const signed = (text: string): string =>
  `-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n${text}\n-----BEGIN PGP SIGNATURE-----\n\nabcd\n-----END PGP SIGNATURE-----\n`;

test.each<[string, string, string | RegExp]>([
  [`${B}  b\r\n${A.toUpperCase()} *./a\r\n`, '/d/a?x=1', A],
  [`# note\n\n  ${A}\ta \n`, '/a', A],
  [`\\${A}  a\\\\b\\nc\n`, '/a%5Cb%0Ac', A],
  [`SHA256 (a (1) = b) = ${A}\n`, '/a (1) = b', A],
  [`SHA2-256(a)= ${A}\n`, '/a', A],
  [`${A}  cafe\u0301\0${B}  b\0`, '/café', A],
  [`${A}  *a\n${B} *a\n`, '/*a', A],
  [`${A}  a\nb\0`, '/a%0Ab', A],
  [`${A}\n`, '/any', A],
  [`${A}  -\n`, '/any', A],
  [`${hash('A', 'md5')}  a\n${hash('A', 'sha1')}  a\n`, '/a', hash('A', 'sha1')],
  [`${hash('A', 'sha512')}  dist\\a\n`, '/a', hash('A', 'sha512')],
  [`${B}  ./a\n${A}  ./gtk/a\n${B}  ./x/a\n`, '/v1/gtk/a', A],
  [`${signed(`- SHA256 (a) = ${A}`)}${B}  a\n`, '/a', A],
  [`${A}  x/a\n${B}  y/a\n`, '/a', /different checksums for "a"/],
  [`${A}\n${B}\n`, '/a', /different checksums/],
  [`${A}\n${B}  b\n`, '/a', /no checksum for "a"/],
  [`${B}  b\nSHA3-256 (a) = ${A}\n${A.slice(1)}  a\n`, '/a', /2 of its lines cannot be read, first line 2/],
])('looks in %j for %s', (text, path, expected) => {
  const found = new ChecksumIndex(text, 'SUMS').find({ url: new URL(path, 'http://h') }, true);
  expect('hex' in found ? found.hex : found.message).toMatch(expected);
});

async function run(line: string, sums: string | Buffer = SUMS, stdin?: string) {
  const server = await serve({
    '/a.iso': file('A'),
    '/b.iso': file('B'),
    '/c.iso': file('C'),
    '/get': file('A'),
    '/bad/a.iso': file('X'),
    '/SUMS': file(sums),
    '/a.iso.sha256': file(A),
  });
  const at = (text: string): string => text.replaceAll('@', server.url('/'));
  const result = await runNget(at(line).split(' '), { stdin: stdin && at(stdin) });
  return { ...result, files: readTree(result.cwd, 'utf8'), requests: server.requests.length };
}

test.each<[string, number, Record<string, string>, string?]>([
  ['--checksum @SUMS @a.iso @b.iso', 0, { 'a.iso': 'A', 'b.iso': 'B' }],
  ['--compat=wget --checksum @SUMS @a.iso @b.iso', 0, { 'a.iso': 'A', 'b.iso': 'B' }],
  ['--checksum @SUMS -O a.iso @get', 0, { 'a.iso': 'A' }],
  ['--checksum @SUMS -O b.iso @a.iso', 0, { 'b.iso': 'A' }],
  ['--checksum @SUMS -O both @a.iso @b.iso', 0, { both: 'AB' }],
  ['--checksum @SUMS --dry-run @a.iso', 0, {}],
  ['--checksum @SUMS -i -', 0, { 'a.iso': 'A', 'b.iso': 'B' }, '@get\ta.iso\n@b.iso\n'],
  ['--checksum - @a.iso', 0, { 'a.iso': 'A' }, SUMS],
  ['--checksum @a.iso.sha256 @get', 0, { get: 'A' }],
  ['--checksum @a.iso.sha256 @a.iso @get', 1, { 'a.iso': 'A' }],
  ['--checksum @SUMS @bad/a.iso @b.iso', 1, { 'b.iso': 'B' }],
  ['--compat=wget --checksum @SUMS @bad/a.iso @b.iso', 1, { 'b.iso': 'B' }],
  ['--checksum @missing @a.iso', 8, {}],
  ['--checksum missing @a.iso', 3, {}],
  ['--checksum @c.iso @a.iso', 2, {}],
  ['--checksum @SUMS -m @a.iso', 2, {}],
  ['--checksum - -i -', 2, {}],
  [`--checksum ${A} @a.iso`, 2, {}],
])('%s', async (line, status, files, stdin) => {
  const result = await run(line, SUMS, stdin);
  expect([result.status, result.files], result.stderr).toEqual([status, files]);
});

test('a file that is not listed is not asked for', async () => {
  const { status, stderr, requests } = await run('--checksum @SUMS @c.iso');
  expect([status, requests]).toEqual([1, 1]);
  expect(stderr).toContain('SUMS lists no checksum for "c.iso"');
});

test.each(['utf8', 'utf16le'] as const)('reads %s with a byte order mark', async (encoding) => {
  const { status, files } = await run('--checksum @SUMS @a.iso', Buffer.from(`\ufeff${SUMS}`, encoding));
  expect([status, files]).toEqual([0, { 'a.iso': 'A' }]);
});
