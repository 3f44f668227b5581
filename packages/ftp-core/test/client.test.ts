import { setTimeout as sleep } from 'node:timers/promises';
import type { Header } from '@nget/http-core';
import { type FtpScript, scriptFtp } from '@nget/test-server';
import { expect, onTestFinished, test } from 'vitest';
import { FtpClient } from '../src/index.js';
import { parseListing } from '../src/listing.js';

const DATE = 'Thu, 02 Jan 2020 03:04:05 GMT';
const FILE: FtpScript = {
  SIZE: '213 10',
  MDTM: '213 20200102030405',
  RETR: ({ send, offset }) => send('0123456789'.slice(offset)).then(() => '226 Done'),
};

async function open(script: FtpScript, readMs = 20_000) {
  const server = await scriptFtp({ ...FILE, ...script });
  const client = new FtpClient({}, { timeouts: { readMs } });
  onTestFinished(() => client.close());
  async function get(path = '/f', headers: Header[] = [], method = 'GET') {
    const response = await client.request({ url: new URL(server.url(path)), headers, method });
    let body = '';
    await response.read((chunk) => {
      body += chunk;
    });
    return { ...response, body };
  }
  return { server, get };
}

test.each<[string, FtpScript, Record<string, string>, number, string, string?]>([
  ['a whole file', {}, {}, 200, '0123456789'],
  ['an open range', {}, { Range: 'bytes=4-' }, 206, '456789', 'bytes 4-9/10'],
  ['a closed range', {}, { Range: 'bytes=2-4' }, 206, '234', 'bytes 2-4/10'],
  ['a range past the end', {}, { Range: 'bytes=10-' }, 416, '', 'bytes */10'],
  ['a range of this version', {}, { Range: 'bytes=8-', 'If-Range': DATE }, 206, '89', 'bytes 8-9/10'],
  ['a range of another version', {}, { Range: 'bytes=8-', 'If-Range': 'old' }, 200, '0123456789'],
  ['a range without REST', { REST: '502 No' }, { Range: 'bytes=8-' }, 200, '0123456789'],
  ['a range without SIZE', { SIZE: '502 No' }, { Range: 'bytes=8-' }, 200, '0123456789'],
  ['an unchanged file', {}, { 'If-Modified-Since': DATE }, 304, ''],
  ['a missing file', { RETR: '550 No', CWD: '550 No' }, {}, 404, ''],
])('answers for %s', async (_name, script, headers, status, body, range) => {
  const response = await (await open(script)).get('/f', Object.entries(headers));
  expect([response.status, response.body, response.headers.get('content-range')]).toEqual([
    status,
    body,
    range,
  ]);
});

test('HEAD transfers nothing, and one login serves all requests', async () => {
  const { server, get } = await open({});
  const { headers, lines } = await get('/a/f', [], 'HEAD');
  expect(Object.fromEntries(headers)).toMatchObject({ 'content-length': '10', 'last-modified': DATE });
  expect(lines).toContain('220-Hello');
  await get('/g');
  await get('/%2Fabs/h%20%FF');
  expect(server.commands.filter((line) => /^(USER|CWD|RETR)/.test(line))).toEqual([
    'USER anonymous',
    'CWD /a',
    'CWD /',
    'RETR g',
    'CWD /abs',
    'RETR h \xff',
  ]);
});

test.each<[string, FtpScript, string]>([
  ['too few bytes', { SIZE: '213 11' }, 'CONNECTION_LOST'],
  ['too many bytes', { SIZE: '213 9' }, 'CONNECTION_LOST'],
  ['a 426', { RETR: ({ send }) => send('0123456789').then(() => '426 Broken') }, 'CONNECTION_LOST'],
  [
    'no 226',
    { RETR: ({ send, control }) => send('0123456789').then(() => void control.end()) },
    'CONNECTION_LOST',
  ],
  ['a busy server', { USER: '421 Too many' }, 'CONNECTION_LOST'],
  ['a refused login', { PASS: '530 No' }, 'AUTH_FAILED'],
  ['no passive mode', { EPSV: '500 No' }, 'BAD_RESPONSE'],
  ['an endless reply', { PWD: `257-${'x'.repeat(300_000)}` }, 'BAD_RESPONSE'],
])('fails on %s', async (_name, script, code) => {
  await expect((await open(script)).get()).rejects.toMatchObject({ code });
});

test.each<FtpScript>([{ SIZE: () => undefined }, { RETR: '150 Soon' }])(
  'times out on silence %#',
  async (script) => {
    await expect((await open(script, 300)).get()).rejects.toMatchObject({ code: 'TIMEOUT' });
  },
);

test('falls back to PASV, and stays with the control host', async () => {
  const { server, get } = await open({
    EPSV: '500 No',
    PASV: ({ passive }) => passive().then((port) => `227 Passive (127,0,0,9,${port >> 8},${port & 255})`),
  });
  expect([(await get()).body, (await get()).body]).toEqual(['0123456789', '0123456789']);
  expect(server.commands.filter((line) => line === 'EPSV')).toHaveLength(1);
});

test('reads a reply that comes in pieces', async () => {
  const { get } = await open({
    async SIZE({ control }) {
      control.write('213 1');
      await sleep(30);
      return '0';
    },
  });
  expect((await get()).length).toBe(10);
});

test('logs in again when an idle session was closed', async () => {
  let asked = 0;
  const { server, get } = await open({ SIZE: () => (++asked === 2 ? '421 Timeout' : '213 10') });
  await get();
  expect([(await get()).body, server.connections]).toEqual(['0123456789', 2]);
});

test.each(['/a%0D%0ANOOP', '/a%0a/b', '/a%00'])('never sends %s', async (path) => {
  const { server, get } = await open({});
  await expect(get(path)).rejects.toMatchObject({ code: 'BAD_URL' });
  expect(server.connections).toBe(0);
});

test.each<[string, FtpScript]>([
  [
    'MLSD',
    {
      FEAT: '211-\r\n MLST type*;\r\n211 End',
      MLSD: ({ send }) => send('type=file;size=1; <b>\r\n').then(() => '226'),
    },
  ],
  [
    'LIST, after a complaint about -a',
    {
      LIST: ({ send, argument }) =>
        send(argument ? 'ls: -a: No such file or directory\r\n' : '01-02-20  03:04AM  1 <b>\r\n').then(
          () => '226',
        ),
    },
  ],
  [
    'LIST, after a late refusal of -a',
    {
      LIST: ({ send, argument }) =>
        send(argument ? '' : '01-02-20  03:04AM  1 <b>\r\n').then(() => (argument ? '550 No' : '226')),
    },
  ],
  [
    'LIST without -a',
    { LIST: ({ send, argument }) => send(argument ? '' : '01-02-20  03:04AM  1 <b>\r\n').then(() => '226') },
  ],
])('makes an index by %s, with names as text', async (_name, script) => {
  const { server, get } = await open(script);
  expect((await get('/d/')).body).toContain(`<a href="${server.url('/d/%3Cb%3E')}">&#60;b&#62;</a>`);
});

test.each([
  [
    '-rw-r-----   1 a b  12 Jan  2  2020 .two words',
    { name: '.two words', kind: 'file', size: 12, mode: 0o640 },
  ],
  ['drwxr-xr-x.  2 a b  12 Jan  2 03:04 é', { name: 'é', url: new URL('ftp://h/d/%C3%A9/') }],
  ['lrwxrwxrwx   1 a b   1 Jan  2 03:04 l -> ../t', { name: 'l', kind: 'link', target: '../t' }],
  ['01-02-20  03:04AM       <DIR>          a b', { name: 'a b', kind: 'folder' }],
  ['Size=3;Type=File; a:b#?*', { url: new URL('ftp://h/d/a%3Ab%23%3F%2A'), size: 3 }],
  ['-rw-r--r--   1 a b  12 Jan  2  2020 ../up', undefined],
  ['drwxr-xr-x   1 a b  12 Jan  2  2020 ..', undefined],
  ['type=file; /root', undefined],
])('reads the listing line %s', (line, entry) => {
  const { entries } = parseListing(Buffer.from(`total 1\r\n${line}\r\nnoise\r\n`), new URL('ftp://h/d/'));
  expect(entries).toMatchObject(entry ? [entry] : []);
});

const listedAs = (size: number): FtpScript => ({
  FEAT: '211-Features\r\n MLST type;size;modify;\r\n211 End',
  MLSD: ({ send }) => send(`type=file;size=${size};modify=20200102030405; f\r\n`).then(() => '226 Done'),
});
const UNIX: FtpScript = {
  LIST: ({ send }) => send('-rw-r--r-- 1 a a 10 Jan 02 2020 f\r\n').then(() => '226 Done'),
};

test.each<[string, FtpScript, Header[], string]>([
  ['by MLSD', listedAs(10), [], 'RETR'],
  ['by LIST', UNIX, [], 'MDTM RETR'],
  ['as smaller', listedAs(9), [], 'RETR SIZE MDTM RETR'],
  ['as larger', listedAs(11), [], 'RETR SIZE MDTM RETR'],
  ['as too large to hold', listedAs(100_000), [], 'SIZE MDTM RETR'],
  ['and asked for by range', listedAs(10), [['Range', 'bytes=0-']], 'SIZE MDTM RETR'],
])('a file that was just listed %s comes whole, with its date', async (_name, script, headers, verbs) => {
  const { server, get } = await open(script);
  await get('/');
  server.commands.length = 0;
  const response = await get('/f', headers);
  expect([response.body, response.headers.get('last-modified')]).toEqual(['0123456789', DATE]);
  expect(
    server.commands
      .join()
      .match(/SIZE|MDTM|RETR/g)
      ?.join(' '),
  ).toBe(verbs);
});

test('a listed file that has grown large comes whole', async () => {
  const text = 'x'.repeat(2_000_000);
  const RETR: FtpScript[string] = ({ send }) => send(text).then(() => '226 Done');
  const { get } = await open({ ...listedAs(10), SIZE: `213 ${text.length}`, RETR });
  await get('/');
  expect((await get()).body.length).toBe(text.length);
});

test.each([
  ['01234', '226 Done'],
  ['0123456789', '426 Broken'],
])('a listed file that ends as %j and %j is a failure', async (text, reply) => {
  const { get } = await open({ ...listedAs(10), RETR: ({ send }) => send(text).then(() => reply) });
  await get('/');
  await expect(get()).rejects.toMatchObject({ code: 'CONNECTION_LOST' });
});
