import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  readTree,
  runNget,
  scriptFtp,
  seededBytes,
  serve,
  serveFtp,
  tempDir,
  writeTree,
} from '@nget/test-server';
import { describe, expect, test } from 'vitest';

async function run(args: string[], env = {}) {
  const cwd = tempDir();
  return { ...(await runNget(args, { cwd, env })), cwd, files: readTree(cwd, 'utf8') };
}

const hash = (data) => createHash('sha256').update(data).digest('hex');

function metalink(data, urls: string[], extra = '') {
  const mirrors = urls.map((url, index) => `<url priority="${index + 1}">${url}</url>`).join('');
  const facts = `<size>${data.length}</size><hash type="sha-256">${hash(data)}</hash>`;
  return `<metalink xmlns="urn:ietf:params:xml:ns:metalink"><file name="out">${facts}${extra}${mirrors}</file></metalink>`;
}

const saved = (text: string) => join(writeTree({ file: text }), 'file');

describe.each(['--compat=nget', '--compat=wget'])('%s', (dialect) => {
  test.each([
    ['-E', '/a.txt', 0, { 'a.txt': 'A' }],
    ['--save-headers', '/a.txt', 0, { 'a.txt': 'A' }],
    ['--no-verbose', '/a.txt;type=i', 0, { 'a.txt': 'A' }],
    ['--content-on-error', '/none', 8, {}],
    ['--no-validate-status-code', '/none', 8, {}],
    ['--no-verbose', '/*.none', dialect.endsWith('wget') ? 0 : 8, {}],
  ])('%s %s', async (flag, path, status, files) => {
    const result = await run([dialect, flag, (await serveFtp({ 'a.txt': 'A' })).url(path)]);
    expect([result.status, result.files], result.stderr).toEqual([status, files]);
    expect(result.stderr).not.toMatch(/HTTP|Not Found/);
  });

  test.each(['-nv', '--preserve-permissions'])(
    'FTP mirrors take over, and get no password, with %s',
    async (flag) => {
      const ftp = await serveFtp({ wrong: 'evil', 'go*d': 'good', gold: 'gold' });
      const web = await serve({ '/d.meta4': metalink('good', ['/none', '/wrong', '/go*d'].map(ftp.url)) });
      const flags = [dialect, flag, '--trust-server-names', '--user=u', '--password=p'];
      for (const document of [web.url('/d.meta4'), saved(metalink('good', [ftp.url('/go*d')]))]) {
        const { status, files, stderr } = await run([...flags, '--input-metalink', document]);
        expect([status, files.out, files.gold], stderr).toEqual([0, 'good', undefined]);
      }
      expect(new Set(ftp.logins.map((login) => login.split(':')[0]))).toEqual(new Set(['anonymous']));
    },
  );

  test('a bad piece is fetched again from another FTP mirror', async () => {
    const length = 512 * 1024;
    const data = seededBytes(4 * length);
    const ftp = await serveFtp({ bad: Buffer.from(data).fill(0, length, 3 * length), good: data });
    const hashes = [0, 1, 2, 3].map(
      (n) => `<hash>${hash(data.subarray(n * length, (n + 1) * length))}</hash>`,
    );
    const pieces = `<pieces length="${length}" type="sha-256">${hashes.join('')}</pieces>`;
    const document = saved(metalink(data, ['/bad', '/good'].map(ftp.url), pieces));
    const flags = [dialect, '--trust-server-names', '--max-concurrency=4', '--json'];
    const { status, stderr, stdout, cwd } = await run([...flags, '--input-metalink', document]);
    expect([status, hash(readTree(cwd).out ?? '')], stderr).toEqual([0, hash(data)]);
    expect(JSON.parse(`${stdout}`).received).toBe(6 * length);
  });
});

test('only the FTP server of a Metalink document gets the password', async () => {
  const other = await serveFtp({});
  const own = await serveFtp({ f: 'good' });
  writeFileSync(join(own.root, 'out.meta4'), metalink('good', [other.url('/f'), own.url('/f')]));
  const result = await run(['--ftp-user=u', '--ftp-password=p', '--input-metalink', own.url('/out.meta4')]);
  expect([result.files, other.logins, new Set(own.logins)]).toEqual([
    { out: 'good' },
    ['anonymous:anonymous@'],
    new Set(['u:p']),
  ]);
});

function withLinks() {
  const lines = ['-rw------- f', 'lrwxrwxrwx link -> f', 'lrwxrwxrwx dead -> none'];
  const listing = lines.map((line) => `${line.replace(' ', ' 1 a b 1 Jan 2 2020 ')}\r\n`).join('');
  return scriptFtp({
    CWD: '550 No',
    PORT: '500 No',
    LIST: ({ send }) => send(listing).then(() => '226 Done'),
    RETR: ({ send, argument }) => (argument === 'dead' ? '550 No' : send('F').then(() => '226 Done')),
  });
}

test('a link that leads nowhere does not fail a mirror', async () => {
  const { status, files, stderr } = await run(['-m', '-nH', (await withLinks()).url('/')]);
  expect([status, files]).toEqual([0, { f: 'F', link: 'F' }]);
  expect(stderr).toContain('dead leads to no file');
});

test.each([
  ['ftp_user = u\nftp_password = p', '/f', 'USER u\nPASS p', ['f']],
  ['login = u\npasswd = p', '/f', 'USER u\nPASS p', ['f']],
  ['passive_ftp = on', '/f', 'EPSV', ['f']],
  ['passive_ftp = off', '/f', 'PORT 127,0,0,1', []],
  ['glob = off', '/f*', 'RETR f*', ['f*']],
  ['glob = on', '/f*', 'LIST', ['f']],
  ['remove_listing = off', '/', 'LIST', ['.listing', 'index.html']],
  ['retr_symlinks = on', '/l*', 'RETR link', ['link']],
  ['retr_symlinks = off\nfollow_ftp = on\npreserve_permissions = on', '/[f]', 'RETR f', ['f']],
  ['ftps_implicit = off\nftps_resume_ssl = on\nftps_clear_data_connection = off', '/f', 'RETR f', ['f']],
])('the wgetrc %j', async (text, path, commands, names) => {
  const server = await withLinks();
  const { files, stderr } = await run(['--compat=wget', server.url(path)], { WGETRC: saved(text) });
  expect(Object.keys(files), stderr).toEqual(names);
  expect(server.commands.join('\n')).toContain(commands);
});

test("a wgetrc's ftp_proxy is used, and may redirect within FTP", async () => {
  const proxy = await serve((request, response) => {
    if (request.url?.endsWith('/d')) response.writeHead(301, { location: 'ftp://files.test/d/' });
    response.end(request.url);
  });
  const { files } = await run(['--compat=wget', '-e', `ftp_proxy=${proxy.origin}`, 'ftp://files.test/d']);
  expect(files).toEqual({ d: 'ftp://files.test/d/' });
});

test('an $ftp_proxy that cannot be used fails FTP URLs alone', async () => {
  const [web, ftp] = await Promise.all([serve({ '/a': 'A' }), withLinks()]);
  const { status, files, stderr } = await run([ftp.url('/*'), web.url('/a')], { ftp_proxy: ftp.url('/') });
  expect([status, files, ftp.connections]).toEqual([4, { a: 'A' }, 0]);
  expect(stderr).toContain('not an http, https or socks URL');
});

test.each([
  [2, true],
  [4, false],
])('--max-pages %i bounds the files of a tree', async (limit, cut) => {
  const ftp = await serveFtp({ a: 'A', 'd/b': 'B', 'd/c': 'C', 'e/f': 'F' });
  const { status, files, stderr } = await run(['-r', `--max-pages=${limit}`, ftp.url('/')]);
  expect([status, Object.keys(files).length], stderr).toEqual([0, limit]);
  expect([stderr.includes('the limit on pages'), stderr.includes('/e/')]).toEqual([cut, !cut]);
});

test.each(['--sitemaps', '--follow-selector=main'])('%s is refused for FTP trees alone', async (flag) => {
  const ftp = await serveFtp({ a: 'A' });
  const { status, stderr } = await run(['-r', flag, ftp.url('/')]);
  expect([status, ftp.logins]).toEqual([2, []]);
  expect(stderr).toContain('is for web pages');
});

test.each(['--post-data=a=b', '--method=DELETE', '--start-pos=1', '--save-headers'])(
  '--input-metalink refuses %s',
  async (flag) => {
    const ftp = await serveFtp({ f: 'good' });
    const { status, stderr } = await run([
      flag,
      '--input-metalink',
      saved(metalink('good', [ftp.url('/f')])),
    ]);
    expect([status, ftp.logins]).toEqual([2, []]);
    expect(stderr).toContain('--input-metalink');
  },
);

test.each([
  [[], { 'a.txt': 'A', 'b.txt': 'B', page: 'P' }],
  [['-p', '-nd'], { 'a.txt': 'A', 'b.txt': 'B', page: 'P' }],
  [['--preserve-permissions'], { 'a.txt': 'A', 'b.txt': 'B', page: 'P' }],
  [['--no-glob'], { page: 'P' }],
])('an FTP pattern in a list, with %j', async (flags, files) => {
  const ftp = await serveFtp({ 'a.txt': 'A', 'b.txt': 'B', 'c.bin': 'C' });
  const web = await serve({ '/page': 'P' });
  const result = await run([...flags, '-i', saved(`${ftp.url('/*.txt')}\n${web.url('/page')}\n`)]);
  expect(result.files).toEqual(files);
});
