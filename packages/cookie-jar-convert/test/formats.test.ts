import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeBytes, encodeBytes, formatCookies, parseCookies, updateCookies } from '../src/index.js';

const folder = join(import.meta.dirname, 'fixtures');
const fixture = (name) => readFileSync(join(folder, name), 'utf8');
const Y2100 = 4_102_444_800_000;
const base = { domain: 'www.example.test', hostOnly: true, path: '/', secure: false, httpOnly: false };
const sid = { ...base, name: 'sid', value: 'a%2Fb==', httpOnly: true, expires: Y2100 };
const empty = { ...base, name: 'empty', value: '', path: '/app', expires: Y2100 };
const theme = { ...base, name: 'theme', value: 'dark', domain: 'example.test', hostOnly: false };
const cookiesOf = (content) =>
  parseCookies(content)
    .cookies.map(({ sameSite: _, expires, ...rest }) => ({
      ...rest,
      expires: expires && expires - (expires % 1000),
    }))
    .sort((a, b) => a.name.localeCompare(b.name));

test.each(readdirSync(folder))('%s is read in any encoding, with any line ends', (name) => {
  for (const end of ['\n', '\r\n', '\r']) {
    const text = fixture(name)
      .replace(/^\ufeff/, '')
      .replace(/\r?\n/g, end);
    const wide = [text, `\ufeff${text}`].map((each) => Buffer.from(each, 'utf16le'));
    for (const content of [
      text,
      Buffer.from(`\ufeff${text}`),
      ...wide,
      ...wide.map((each) => Buffer.from(each).swap16()),
    ]) {
      expect(cookiesOf(content)).toEqual([empty, { ...sid, httpOnly: name !== 'wget.txt' }, theme]);
      expect(parseCookies(content).problems).toEqual([]);
    }
  }
});

test('what is written matches the stored files', () => {
  expect(formatCookies([sid, empty, theme], 'netscape')).toBe(fixture('written.txt'));
  expect(formatCookies([sid, empty, theme], 'nget')).toBe(fixture('written.json'));
});

test.each([
  ['127.0.0.1:8080\tFALSE\t/\tFALSE\t0\ta\tb', { domain: '127.0.0.1' }],
  ['[::1]\tFALSE\t/\tFALSE\t0\ta\tb', { domain: '::1' }],
  ['Bücher.test\tFALSE\t/\tFALSE\t0\ta\tb', { domain: 'xn--bcher-kva.test' }],
  ['h\tFALSE\t/a b\tTRUE\t\ta\t"b  c"', { path: '/a b', secure: true, expires: undefined, value: '"b  c"' }],
  ['h FALSE / FALSE 253402300799 a b c', { expires: 253_402_300_799_000, value: 'b c' }],
  ['"h"\t"FALSE"\t"/"\t"FALSE"\t"4.1024448E+09"\t"a"\t"b""c"', { expires: Y2100, value: 'b"c' }],
  ['{"h":{"/":{"a":{"key":null,"expires":"2100-01-01 01:00:00+0100"}}}}', { name: 'a', expires: Y2100 }],
  ['h FALSE / FALSE 15746918400000000 a b', { expires: Y2100 }],
  [
    '{"h":{"/":{"a":{"maxAge":60,"creation":"2100-01-01T00:00:00Z"}}}}',
    { name: 'a', expires: Y2100 + 60_000 },
  ],
  ['{"h":{"/":{"a":{"value":"grÃ¼n","expires":"Infinity"}}}}', { value: 'grün', expires: undefined }],
  ['[{"name":"a","value":"b","url":"https://h/x/y"}]', { domain: 'h', path: '/x/', secure: true }],
])('%j', (text, cookie) => {
  expect(parseCookies(text)).toMatchObject({ cookies: [cookie], problems: [] });
});

test.each([
  ['# title\n\nh\tFALSE\t/', 'line 3: expected 7 fields'],
  ['h\tFALSE\t/\tFALSE\t0\ta\tb\tc', 'found 8'],
  ['h maybe / FALSE 0 a b', 'line 1: the second field'],
  ['h FALSE / FALSE soon a b', 'line 1: the expiry'],
  ['http://h FALSE / FALSE 0 a b', 'the domain'],
  [`h FALSE / FALSE 0 a ${'b'.repeat(65_536)}`, 'limit of 65536'],
  ['[{"name":"a","value":"b\\r\\nX: y","domain":"h"}]', 'cookie 1: the value holds'],
  ['[{"name":"a","value":"b"}]', '"domain" is missing'],
])('bad entry %# is reported', (text, problem) => {
  expect(parseCookies(text)).toMatchObject({ cookies: [], problems: [expect.stringContaining(problem)] });
});

test.each([
  ['{\n"secret" 1}', /^line 2: not valid JSON$/],
  ['{"name":"x"}', /neither a list/],
  ['// exported\n[]', /line 2 starts JSON/],
  ['SQLite format 3\0', /database/],
])('%j is refused', (text, message) => {
  expect(() => parseCookies(text)).toThrow(message);
});

test.each(readdirSync(folder))('%s keeps its format through an update', (name) => {
  const changed = { ...sid, value: 'new', expires: undefined };
  const added = { ...sid, name: '__proto__' };
  const text = updateCookies(fixture(name), [changed, added, { ...theme, expires: 0 }]);
  expect(parseCookies(text).format).toBe(parseCookies(fixture(name)).format);
  expect(cookiesOf(text)).toEqual([added, empty, changed]);
});

test('an update keeps all that it does not understand', () => {
  const entry = { name: 'sid', value: 'old', domain: 'www.example.test', partitionKey: 'k' };
  const state = { cookies: [entry, { odd: true }], origins: [{ localStorage: [1] }] };
  expect(JSON.parse(updateCookies(JSON.stringify(state), [sid]))).toMatchObject({
    ...state,
    cookies: [{ ...entry, value: sid.value }, { odd: true }],
  });
  expect(updateCookies('# note\r\nbroken\r\n', [theme])).toBe(
    '# note\r\nbroken\r\n.example.test\tTRUE\t/\tFALSE\t0\ttheme\tdark\r\n',
  );
});

test('every field and every byte survives text to JSON to text', () => {
  const bytes = fc.uint8Array({ min: 0x20 }).map((all) => decodeBytes(all.filter((byte) => byte !== 0x7f)));
  const cookie = fc.record({
    name: fc.oneof(fc.stringMatching(/^[\w#$%.-]+$/), fc.constantFrom('__proto__', 'cookies', 'constructor')),
    value: fc
      .oneof(bytes, fc.constantFrom('größe', 'Ã©', 'à', '日本', '😀', 'a\u00a0'))
      .map((text) => text.replace(/^ +| +$/g, '')),
    domain: fc.oneof(fc.domain(), fc.ipV4(), fc.constantFrom('::1', 'cookies', '__proto__')),
    path: fc.constantFrom('/', '/a b', '/é'),
    hostOnly: fc.boolean(),
    secure: fc.boolean(),
    httpOnly: fc.boolean(),
    expires: fc.option(
      fc.integer({ min: 1, max: 253_402_300_799 }).map((seconds) => seconds * 1000),
      { nil: undefined },
    ),
  });
  const through = (cookies, format) => parseCookies(encodeBytes(formatCookies(cookies, format))).cookies;
  fc.assert(
    fc.property(cookie, (given) => {
      const back = through(through(through([given], 'netscape'), 'nget'), 'netscape');
      expect(back).toEqual([given]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('Max-Age becomes the same moment in text, and stays so', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1 }), (maxAge) => {
      const jar = { cookies: [{ key: 'a', domain: 'h', maxAge, creation: '2100-01-01T00:00:00Z' }] };
      const text = formatCookies(cookiesOf(JSON.stringify(jar)), 'netscape');
      expect(cookiesOf(formatCookies(cookiesOf(text), 'nget'))[0].expires).toBe(Y2100 + maxAge * 1000);
    }),
    { seed: 1 },
  );
});
