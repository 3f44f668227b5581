import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatCookies, parseCookies, updateCookies } from '../src/index.js';

const folder = join(import.meta.dirname, 'read-only');
const fixture = (name) => readFileSync(join(folder, name), 'utf8');
const linesOf = (content, domains?) => {
  const { cookies, problems } = parseCookies(
    typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    { domains },
  );
  expect(problems).toEqual([]);
  return formatCookies(cookies, 'netscape').replaceAll('\t', ' ').split('\n').slice(2, -1).sort();
};
const SID = '#HttpOnly_www.example.test FALSE / FALSE 4102444800 sid a%2Fb==';
const THEME = '.example.test TRUE / FALSE 0 theme dark';
const EMPTY = 'www.example.test FALSE /app FALSE 4102444800 empty ';
const SECURE = '#HttpOnly_.a.test TRUE / TRUE 4102444800 n v';

test.each(readdirSync(folder))('%s is read, and never edited', (name) => {
  const text = fixture(name);
  for (const content of [text, text.replaceAll('\n', '\r\n'), Buffer.from(`\ufeff${text}`, 'utf16le')])
    expect(linesOf(content)).toEqual([SID, THEME, EMPTY]);
  expect(() => updateCookies(text, [])).toThrow('can only be read');
});

const plain = { name: 'n', value: 'v', domain: '.a.test', secure: true, httpOnly: true, expires: 4102444800 };
test.each([
  [
    [
      {
        'Host raw': 'https://.a.test/',
        'Name raw': 'n',
        'Path raw': '/',
        'Content raw': 'v',
        Expires: '01-01-2100 00:00:00',
        'Expires raw': '4102444800',
        'Send for': 'Encrypted connections only',
        'Send for raw': 'true',
        'HTTP only raw': 'true',
        'This domain only raw': 'false',
      },
    ],
  ],
  [
    [
      {
        Name: 'n',
        Value: 'v',
        Domain: '.a.test',
        Secure: true,
        HttpOnly: true,
        Expires: '2100-01-01T00:00:00Z',
      },
    ],
  ],
  [[{ name: 'n', value: 'v', host: '.a.test', isSecure: 1, isHttpOnly: 1, expiry: 4102444800 }]],
  [
    [
      {
        name: 'n',
        value: 'v',
        domain: '.a.test',
        is_secure: true,
        http_only: true,
        expiration_date: 4102444800,
      },
    ],
  ],
  [plain],
  [{ 'a.test': [plain] }],
  [{ data: { cookies: [plain] } }],
  ['n\tv\t.a.test\t/\tFri, 01 Jan 2100 00:00:00 GMT\t2\ttrue\ttrue\tNone'],
  ['Name\tValue\tDomain\tSecure\tExpires / Max-Age\tHttpOnly\nn\tv\t.a.test\t✓\t2100-01-01T00:00:00Z\t✓'],
  ['Set-Cookie3: n=v; path="/"; domain=.a.test; secure; expires="2100-01-01 00:00:00Z"; HttpOnly=None'],
])('export %# keeps every field', (content) => {
  expect(linesOf(content)).toEqual([SECURE]);
});

test("Safari's table has Secure before HttpOnly", () => {
  expect(linesOf('n\tv\ta.test\t/\tSession\t2 B\t✓\t\t')).toEqual(['a.test FALSE / TRUE 0 n v']);
});

test('LWP unquotes a value once', () => {
  expect(linesOf('Set-Cookie3: n="\\"a b\\\\\\""; domain="localhost.local"')).toEqual([
    'localhost FALSE / FALSE 0 n "a b\\"',
  ]);
});

test.each([
  'a=1; b=x=y',
  'Cookie: a=1;b=x=y;\n',
  "'a=1; b=x=y'",
  'GET / HTTP/1.1\nHost: a.test\ncookie: a=1; b=x=y',
  '{"Request Cookies": {"a": "1", "b": "x=y"}}',
])('%j needs a domain', (text) => {
  expect(() => parseCookies(text)).toThrow('name no domain');
  expect(linesOf(text, ['https://A.test/x'])).toEqual([
    'a.test FALSE / FALSE 0 a 1',
    'a.test FALSE / FALSE 0 b x=y',
  ]);
  expect(linesOf(text, ['.a.test'])[0]).toBe('.a.test TRUE / FALSE 0 a 1');
});

test.each([
  ['example.test', [SID, THEME, EMPTY]],
  ['other.example.test', [THEME]],
  ['ample.test', []],
])('the domain %s keeps what is sent to it or under it', (domain, lines) => {
  expect(linesOf(fixture('python-lwp.txt'), [domain])).toEqual(lines);
});

test("HAR's date for a session cookie may be in any time zone", () => {
  const text = fixture('network.har').replace('1969-12-31T23:59:59.000Z', '1970-01-01T05:29:59+05:30');
  expect(linesOf(text)).toContain(THEME);
});

test('a HAR file gives the cookies as they stood at its end', () => {
  const entry = (cookie, set) => ({
    startedDateTime: '2099-12-31T23:59:00Z',
    request: { url: 'https://www.a.test/app/x', headers: [{ name: 'Cookie', value: cookie }] },
    response: { headers: [{ name: 'set-cookie', value: set }] },
  });
  const entries = [
    entry(
      'gone=1; kept=%41',
      'n=v; Domain=a.test; Path=/; Secure; HttpOnly; Max-Age=60\nfar=1; Domain=b.test',
    ),
    entry('n=v; gone=1', 'gone=; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT\nnear=1'),
  ];
  expect(linesOf({ log: { entries } })).toEqual([
    SECURE,
    'www.a.test FALSE / TRUE 0 kept %41',
    'www.a.test FALSE /app FALSE 0 near 1',
  ]);
});

test.each([
  ['{"log":{"entries":[]}}', 'with sensitive data'],
  ['{"url":"https://a.test","version":2,"data":"AAAA"}', 'encrypted'],
  ['a=1; Path=/; HttpOnly', 'Set-Cookie header'],
  ['[\n{"a": 1},\n]', /^line 3: not valid JSON$/],
  ['[\n{"a": secret}\n]', /^line 2: not valid JSON$/],
  ['[\n{"a": "b\n"}]', /^line 2: not valid JSON$/],
  ['[]\n\n[]', /^line 3: not valid JSON$/],
  ['[\n{"a": 1\n\n', /^line 2: not valid JSON; it ends too early$/],
])('%j is refused', (text, message) => {
  expect(() => parseCookies(text, { domains: ['a.test'] })).toThrow(message);
});

test('a stray character in any JSON is reported on its line', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.nat(), (value, pick) => {
      const lines = JSON.stringify([value], undefined, 1).split('\n');
      const index = pick % lines.length;
      lines[index] += '?';
      expect(() => parseCookies(lines.join('\n'))).toThrow(`line ${index + 1}: not valid JSON`);
    }),
    { seed: 1, numRuns: 300 },
  );
});
