import { lstatSync, readdirSync, readlinkSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import {
  readTree,
  redirect,
  runNget,
  scriptFtp,
  seededBytes,
  serve,
  serveFtp,
  serveSocks,
  tempDir,
  writeTree,
} from '@nget/test-server';
import { expect, test } from 'vitest';
import { download } from '../src/index.js';

const TREE = {
  'a.txt': 'A',
  'b.bin': 'B',
  '[x].txt': 'X',
  '.hidden': 'H',
  'd/é #?.txt': 'E',
  'd/e/f.txt': 'F',
  'o/p.bin': 'P',
};
const TOP = ['.hidden', '[x].txt', 'a.txt', 'b.bin'];

async function run(args: string[], cwd = tempDir(), env = {}) {
  const result = await runNget(args, { cwd, env });
  return { ...result, cwd, files: readTree(cwd, 'utf8') };
}

test.each([
  ['/a.txt', '', ['a.txt']],
  ['/a.txt', '--no-passive-ftp', ['a.txt']],
  ['/*.txt', '', ['[x].txt', 'a.txt']],
  ['/?.bin', '', ['b.bin']],
  ['/[ab].*', '-R .bin', ['a.txt']],
  ['/[x].txt', '--no-glob', ['[x].txt']],
  ['/%5Bx%5D.*', '', ['[x].txt']],
  ['/d/', '', ['index.html']],
  ['/', '-m -nH -mc 3', Object.keys(TREE)],
  ['/', '-r -nH -l 1', TOP],
  ['/', '-r -nH --accept .bin', ['b.bin', 'o/p.bin']],
  ['/', '-r -nH --exclude-directories /d', [...TOP, 'o/p.bin']],
  ['/', '-r -nH --include-directories /d/e', [...TOP, 'd/e/f.txt']],
  ['/d', '-r -nd', ['é #?.txt', 'f.txt']],
  ['/d/e/f.txt', '-r -nH', ['d/e/f.txt']],
  ['/o/', '-r -nH --no-remove-listing', ['o/.listing', 'o/p.bin']],
  ['/o/', '--compat=wget -m -nH', ['o/.listing', 'o/p.bin']],
  ['/d/', '--compat=wget -r -O all', ['all']],
  ['/', '-r --dry-run', []],
])('%s with "%s"', async (path, flags, names) => {
  const server = await serveFtp(TREE);
  const { status, stderr, files } = await run([...flags.split(' ').filter(Boolean), server.url(path)]);
  expect([status, Object.keys(files)], stderr).toEqual([0, [...names].sort()]);
});

test.each(['nget', 'wget'])('-O joins the files of a pattern in the %s dialect', async (dialect) => {
  const server = await serveFtp(TREE);
  const { files } = await run([`--compat=${dialect}`, '-O', 'all', server.url('/[ab].*')]);
  expect(files).toEqual({ all: 'AB' });
  expect(server.logins).toHaveLength(1);
});

test.each([
  [[], 'anonymous:anonymous@', 0],
  [['--compat=wget'], 'anonymous:-wget@', 0],
  [['--user', 'u:p'], 'u:p', 0],
  [['--user', 'u:p', '--ftp-user', 'f', '--ftp-password', 'q'], 'f:q', 0],
  [['--http-user', 'h', '--netrc-file', 'netrc'], 'n:r', 0],
  [['--user', 'u:wrong'], 'u:wrong', 6],
])('logs in with %j', async (flags, login, status) => {
  const server = await serveFtp(TREE);
  const result = await run(
    [...flags, server.url('/a.txt')],
    writeTree({ netrc: 'machine 127.0.0.1 login n password r' }),
  );
  expect([result.status, server.logins]).toEqual([status, [login]]);
});

test('-O cannot name a tree', async () => {
  const { status, files } = await run(['-r', '-O', 'all', (await serveFtp(TREE)).url('/d/')]);
  expect([status, files]).toEqual([2, {}]);
});

test.each(['/none', '/none/a', '/*.none'])('%s fails and leaves nothing', async (path) => {
  const { status, stderr, files } = await run([(await serveFtp(TREE)).url(path)]);
  expect([status, files]).toEqual([8, {}]);
  expect(stderr).toMatch(/55[01] /);
});

test.each(['nget', 'wget'])('-c, --start-pos and -N in the %s dialect', async (dialect) => {
  const bytes = seededBytes(3_000_000);
  const server = await serveFtp({ f: bytes, s: '0123456789' });
  utimesSync(join(server.root, 's'), 1e9, 1e9);
  const cwd = writeTree({ f: bytes.subarray(0, 1_000_000), s: 'newer' });
  const flags = [`--compat=${dialect}`, '--json', '--max-concurrency=4'];
  expect((await run([...flags, '-c', server.url('/f')], cwd)).stdout).toContain('"received":2000000');
  expect(readTree(cwd).f?.equals(bytes)).toBe(true);
  expect((await run([...flags, '-N', server.url('/s')], cwd)).files.s).toBe('0123456789');
  expect(statSync(join(cwd, 's')).mtimeMs).toBe(1e12);
  expect((await run([...flags, '-N', server.url('/s')], cwd)).stdout).toContain('"unchanged"');
  expect((await run([...flags, '--start-pos=7', server.url('/s')])).files).toEqual({ s: '789' });
});

test('a transfer that breaks off goes on from where it was', async () => {
  const server = await scriptFtp({
    SIZE: '213 10',
    MDTM: '213 20200102030405',
    RETR: ({ send, offset }) => send('0123456789'.slice(offset, offset + 6)).then(() => '226 Done'),
  });
  const { files, stdout } = await run(['-S', server.url('/f')]);
  expect(files).toEqual({ f: '0123456789' });
  expect(server.commands).toContain('REST 6');
  expect(stdout).toContain('220 Ready');
});

function listed(lines: string[]) {
  return scriptFtp({
    CWD: ({ argument }) => (['/pub', '/pub/dir'].includes(argument) ? '250 There' : '550 No'),
    LIST: ({ send }) =>
      send(lines.map((line) => `${line.replace(' ', ' 1 a b 1 Jan 2 2020 ')}\r\n`).join('')).then(
        () => '226',
      ),
    RETR: ({ send, argument }) => send(argument).then(() => '226 Done'),
  });
}

test('names and links of a listing stay within the download', async () => {
  const links = ['in -> f', 'here -> .', 'abs -> /nowhere', 'up -> ../x', 'chain -> here/../x'];
  const server = await listed([
    '-rwsr-x--- f',
    '-rw-r--r-- ../out',
    ...links.map((link) => `lrwxrwxrwx ${link}`),
  ]);
  const cwd = tempDir();
  const args = ['-r', '-nH', '--retr-symlinks=no', '--preserve-permissions', server.url('/pub/')];
  const { status, stderr } = await runNget(args, { cwd });
  expect([status, readdirSync(cwd), readdirSync(join(cwd, 'pub')).sort()]).toEqual([
    7,
    ['pub'],
    ['chain', 'f', 'here', 'in'],
  ]);
  expect(['in', 'chain'].map((name) => readlinkSync(join(cwd, 'pub', name)))).toEqual(['f', 'x']);
  expect(lstatSync(join(cwd, 'pub/f')).mode & 0o7777).toBe(0o750);
  expect(stderr).toContain('leads out of the download');
  expect(stderr).toMatch(/1 line of the listing .*\.\.\/out/);
});

test('links to files are fetched, and links to folders are not', async () => {
  const server = await listed(['lrwxrwxrwx file -> /x', 'lrwxrwxrwx dir -> .']);
  expect(await run(['-r', '-nH', server.url('/pub/')])).toMatchObject({
    status: 0,
    files: { 'pub/file': 'file' },
  });
});

test('--follow-ftp and redirects lead to FTP, without the password for HTTP', async () => {
  const ftp = await serveFtp({ ...TREE, big: seededBytes(3_000_000) });
  const web = await serve({
    '/i.html': `<a href="${ftp.url('/a.txt')}">a</a>`,
    '/big': redirect(ftp.url('/big')),
  });
  const crawl = ['-r', '-nd', '-sH', '-F', 'html$', '--user', 'u:p', web.url('/i.html')];
  expect((await run(crawl)).files['a.txt']).toBeUndefined();
  expect((await run([...crawl, '--follow-ftp'])).files['a.txt']).toBe('A');
  const { cwd } = await run(['--user', 'u:p', '-mc', '4', web.url('/big')]);
  expect(readTree(cwd).big?.equals(seededBytes(3_000_000))).toBe(true);
  expect(new Set(ftp.logins)).toEqual(new Set(['anonymous:anonymous@']));
});

test('SOCKS carries both connections', async () => {
  const [server, socks] = await Promise.all([serveFtp(TREE), serveSocks()]);
  const url = server.url('/a.txt').replace('127.0.0.1', 'files.test');
  const { files } = await run(['--proxy-ftp', `socks5h://127.0.0.1:${socks.port}`, url]);
  expect([files, socks.requests.map(({ host }) => host)]).toEqual([
    { 'a.txt': 'A' },
    ['files.test', 'files.test'],
  ]);
});

test('an HTTP proxy is asked for the whole URL, but never for an ftps one', async () => {
  const proxy = await serve((request, response) => void response.end(request.url));
  const env = { ftp_proxy: proxy.origin };
  expect((await run(['ftp://files.test/d/a'], tempDir(), env)).files).toEqual({ a: 'ftp://files.test/d/a' });
  expect((await run(['ftps://files.test/d/a'], tempDir(), env)).status).toBe(4);
  expect(proxy.requests).toHaveLength(1);
});

test.each([
  [[], 4, false],
  [['--ftps-fallback-to-ftp'], 0, true],
])('an ftps URL on a server without TLS, with %j', async (flags, status, loggedIn) => {
  const server = await listed([]);
  const result = await run([...flags, server.url('/f').replace('ftp', 'ftps')]);
  expect([result.status, server.commands.includes('USER anonymous')]).toEqual([status, loggedIn]);
});

test('the library gives a result for the listing and for each file', async () => {
  const server = await serveFtp(TREE);
  const results = await download({
    url: [server.url('/[ab].*'), server.url('/o/p.bin')],
    directoryPrefix: tempDir(),
  });
  expect(results.map(({ url, outcome }) => [new URL(url).pathname, outcome])).toEqual([
    ['/', 'checked'],
    ['/a.txt', 'saved'],
    ['/b.bin', 'saved'],
    ['/o/p.bin', 'saved'],
  ]);
});
