import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { decodeLines, decodeText } from '@nget/stores/internal';
import { tempDir } from '@nget/test-server';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withLists } from '../src/index.js';

const fixtures = fileURLToPath(new URL('fixtures/lists', import.meta.url));

async function read(path, chunks = []) {
  const jobs = [];
  const messages = [];
  const report = (event) => messages.push(event.error ? `error: ${event.error.message}` : event.message);
  for await (const job of withLists([], [path], {
    context: { cwd: fixtures, stdin: Readable.from(chunks) },
    report,
  })) {
    jobs.push(job.output ? `${job.url} > ${job.output}` : job.url.href);
  }
  return { jobs, messages };
}

test.each(readdirSync(fixtures))('reads %s', async (name) => {
  expect(await read(name)).toEqual({
    jobs: ['http://127.0.0.1:8000/a.txt', 'http://127.0.0.1:8000/b%20c.txt > größe.txt'],
    messages:
      name === 'spreadsheet.txt'
        ? [
            'spreadsheet.txt, line 1: skipped the title row "URL"',
            expect.stringContaining('line 4: not UTF-8'),
          ]
        : [],
  });
});

test.each([
  ['localhost:81/a#b\tf\tnote\tnote', 'http://localhost:81/a#b > f'],
  ['localhost', 'http://localhost/'],
  ['//a.test/x', 'http://a.test/x'],
  ['[::1]:81/a', 'http://[::1]:81/a'],
  ['\t\thttps://a.test/\tf', 'https://a.test/ > f'],
  ['"a.test"\t"say ""hi"""', 'http://a.test/ > say "hi"'],
])('reads the row %j', async (row, job) => {
  expect(await read('-', [row])).toEqual({ jobs: [job], messages: [] });
});

test.each([
  ['later', 'put http:// in front'],
  ['http://', 'host or port'],
  ['http://a.test:99999/', 'host or port'],
  ['http://me:secret@a b/', '"http://***@a b/"'],
  ['mailto:me@a.test', 'must start with'],
  ['one.zip,http://a.test/a.zip', 'CSV'],
  ['one;http://a.test/a', 'CSV'],
  ['"http://a.test/a","one"', 'CSV'],
  ['<a href="http://a.test/">a</a>', '--input-html'],
  ['curl -O http://a.test/a', 'a command'],
  ['wget a.test/a', 'a command'],
  ["  -H 'Accept: a/b' \\", 'option of a command'],
  [`${'0'.repeat(64)}  a.zip`, '--checksum'],
  ['SHA256 (a.zip) = 00', '--checksum'],
  ['{"url": "http://a.test/"}', 'JSON'],
  ['out=a.zip', 'must be indented'],
  ['http://a.test/1 http://a.test/2', 'several URLs'],
  ['1. http://a.test/1', 'text before'],
  ['/srv/file', 'local path'],
  ['C:\\file', 'local path'],
  ['\tfile.txt', 'holds no URL'],
  ['a.test/\x1b[2J', 'control character'],
  ['a.test/\tf\0', 'control character'],
  [`a.test/${'x'.repeat(65_536)}`, 'limit of 65536 bytes'],
])('reports bad row %# by number and goes on', async (row, reason) => {
  const { jobs, messages } = await read('-', [`a.test/1\r\n\r\n${row}\r\na.test/2`]);
  expect(jobs).toEqual(['http://a.test/1', 'http://a.test/2']);
  expect(messages).toEqual([expect.stringMatching(/^error: standard input, line 3: /)]);
  expect(messages[0]).toContain(reason);
});

test('says so when a list holds no URLs', async () => {
  expect(await read('-', ['# none\n'])).toEqual({ jobs: [], messages: ['standard input holds no URLs'] });
});

test('decodes the signs that Windows-1252 adds to Latin-1', () => {
  expect(decodeText(Buffer.from([0x80, 0x93, 0xe9, 0x94, 0x9f]))).toBe('€“é”Ÿ');
});

test('lines survive any encoding, line end and chunk size', async () => {
  const line = fc
    .string({ unit: fc.constantFrom(...'a \té€𝄞\u0a0d'), maxLength: 8 })
    .map((text) => `h${text}`);
  const encode = fc.constantFrom(
    (text) => Buffer.from(text),
    (text) => Buffer.from(text, 'utf16le'),
    (text) => Buffer.from(text, 'utf16le').swap16(),
  );
  const property = fc.asyncProperty(
    fc.array(line, { minLength: 1 }),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.constantFrom('', '\ufeff'),
    encode,
    fc.integer({ min: 1, max: 9 }),
    async (lines, end, mark, toBytes, step) => {
      const bytes = toBytes(mark + lines.join(end));
      const chunks = [];
      for (let start = 0; start < bytes.length; start += step)
        chunks.push(bytes.subarray(start, start + step));
      const decoded = [];
      for await (const batch of decodeLines(Readable.from(chunks), 100))
        decoded.push(...batch.map(({ text }) => text));
      expect(decoded).toEqual(lines);
      expect(decodeText(bytes)).toBe(lines.join(end));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test('any bytes give only URLs and messages', async () => {
  const property = fc.asyncProperty(fc.uint8Array({ maxLength: 200 }), async (bytes) => {
    const { jobs, messages } = await read('-', [Buffer.from(bytes)]);
    expect(jobs.length + messages.length).toBeGreaterThan(0);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([',', ';'])('says that %j separates no columns', async (sign) => {
  const path = join(tempDir(), 'list.csv');
  writeFileSync(path, `http://h/a.zip${sign}one\nhttp://h/b.zip${sign}two\n`);
  expect((await read(path)).messages).toEqual([expect.stringContaining('line 1: read as one URL')]);
  writeFileSync(path, `url${sign}name\nhttp://h/a${sign}one\n`);
  expect(await read(path)).toEqual({
    jobs: [],
    messages: [expect.stringContaining('title row'), expect.stringContaining('line 2: this looks like CSV')],
  });
});

test.each([
  'http://a.test/w_100,h_200/a.jpg',
  'http://a.test/@1.5,2.5,10z',
  'http://a.test/a.jsp;jsessionid=1',
  'http://a.test/?u=a.js,b.js,http://b.test/',
  'http://a.test/combine/a.js,npm/b.js',
  'http://me:a,b@a.test/',
  '"http://a.test/a.js,b.js"',
])('takes %s for one URL', async (row) => {
  expect((await read('-', [row])).jobs).toEqual([row.replaceAll('"', '')]);
});

test.each([
  ['  out=a\nh.test/1', ['http://h.test/1'], /^error: .*line 1: .*no URL above/],
  [
    'h.test/1\n http-passwd=secret',
    ['http://h.test/1'],
    /^standard input, line 2: the option http-passwd is not/,
  ],
  ['h.test/1\tsftp://h.test/1', ['http://h.test/1'], /^standard input, line 1: the mirror in column 2/],
  ['h.test/1\n checksum=sha-1=abc\n out=a', [], /^error: .*line 2: .*40 hexadecimal.*line 1 is left out/],
  ['h.test/1\n checksum=adler32=abc', [], /^error: .*line 2: .*one of sha-512/],
  ['h.test/1\n header=secret', [], /^error: .*line 2: .*NAME: VALUE/],
  ['h.test/1\nhttp://\n out=a', ['http://h.test/1'], /^error: .*line 2: /],
  ['<!DOCTYPE html>\nexample.test\n</html>', [], /^error: .*line 1: .*--input-html/],
])('reports %j once', async (text, jobs, message) => {
  const found = await read('-', [text]);
  expect(found).toEqual({ jobs, messages: [expect.stringMatching(message)] });
  expect(found.messages[0]).not.toContain('secret');
});

test('a pipe that pauses gives its job, and an option that comes too late is an error', async () => {
  const stdin = new PassThrough();
  const errors = [];
  const report = (event) => errors.push(event.error.message);
  const jobs = withLists([], ['-'], { context: { cwd: '.', stdin }, report });
  stdin.write('http://h.test/1\n');
  expect((await jobs.next()).value.url.href).toBe('http://h.test/1');
  stdin.end(' out=late\n');
  expect((await jobs.next()).done).toBe(true);
  expect(errors).toEqual([expect.stringMatching(/line 2: .*after the download had started/)]);
});
