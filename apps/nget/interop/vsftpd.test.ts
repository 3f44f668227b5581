import { createHash, X509Certificate } from 'node:crypto';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import {
  freePorts,
  readTree,
  runNget,
  seededBytes,
  serve,
  serveSocks,
  startDaemon,
  startProgram,
  tempDir,
  testAuthority,
  writeTree,
} from '@nget/test-server';
import { expect, test } from 'vitest';

const FILES = {
  'pub/a.txt': 'A',
  'pub/.hidden': 'H',
  'pub/empty': '',
  'pub/big.bin': seededBytes(5_000_000),
  'pub/é ü.txt': 'E',
  'pub/d/run.sh': 'R',
  'pub/d/e/f.txt': 'F',
  'pub/o/p.txt': 'P',
};
const TLS = ['ssl_enable=YES', 'allow_anon_ssl=YES', 'force_anon_logins_ssl=YES'];

async function startVsftpd(extra: string[] = [], identity = testAuthority().issue()) {
  const root = writeTree(FILES);
  mkdirSync(join(root, 'pub/bare'));
  symlinkSync('a.txt', join(root, 'pub/link.txt'));
  chmodSync(join(root, 'pub/d/run.sh'), 0o755);
  const keys = writeTree({ ...identity });
  const [port = 0] = await freePorts(1);
  const lines = [
    ...[
      'listen=YES',
      'listen_address=127.0.0.1',
      `listen_port=${port}`,
      'background=NO',
      'anonymous_enable=YES',
    ],
    ...[
      'run_as_launching_user=YES',
      'seccomp_sandbox=NO',
      'isolate=NO',
      'isolate_network=NO',
      `anon_root=${root}`,
    ],
    ...[`rsa_cert_file=${keys}/cert`, `rsa_private_key_file=${keys}/key`, 'ssl_ciphers=HIGH', ...extra],
  ];
  await startDaemon('vsftpd', [join(writeTree({ conf: `${lines.join('\n')}\n` }), 'conf')], [port]);
  const key = new X509Certificate(identity.cert).publicKey.export({ type: 'spki', format: 'der' });
  return {
    root,
    host: `127.0.0.1:${port}`,
    pin: `sha256//${createHash('sha256').update(key).digest('base64')}`,
  };
}

function digests(folder: string) {
  return Object.entries(readTree(folder)).map(([path, bytes]) => [
    path,
    createHash('md5').update(bytes).digest('hex'),
  ]);
}

test.each([
  ['ftp', [], []],
  ['ftp', [], ['--no-passive-ftp']],
  ['ftp', ['cmds_denied=EPSV'], ['-mc', '3']],
  ['ftp', [], ['-x', 'SOCKS']],
  ['ftps', TLS, []],
  ['ftps', TLS, ['-mc', '3']],
  ['ftps', TLS, ['--no-passive-ftp']],
  ['ftps', TLS, ['-x', 'SOCKS']],
  ['ftps', TLS, ['--pinnedpubkey', 'PIN']],
  ['ftps', [...TLS, 'implicit_ssl=YES'], ['--ftps-implicit']],
  ['ftps', [...TLS, 'require_ssl_reuse=NO'], ['--no-ftps-resume-ssl']],
  ['ftps', TLS, ['--ftps-clear-data-connection']],
  ['ftps', [], ['--ftps-implicit', '--ftps-fallback-to-ftp']],
])('mirrors over %s from a server with %j, given %j', async (scheme, config, flags) => {
  const { root, host, pin } = await startVsftpd(config);
  const values: Record<string, string> = {
    SOCKS: `socks5://127.0.0.1:${(await serveSocks()).port}`,
    PIN: pin,
  };
  const cwd = tempDir();
  const args = ['-m', '-nH', '--tries=1', '--ca-certificate', testAuthority().certFile()];
  const result = await runNget(
    [...args, ...flags.map((flag) => values[flag] ?? flag), `${scheme}://${host}/pub/`],
    { cwd },
  );
  expect(result.status, result.stderr).toBe(0);
  expect(digests(cwd)).toEqual(digests(root));
});

test.each([
  [['--ftps-fallback-to-ftp'], 5],
  [['--no-check-certificate', '--no-ftps-resume-ssl'], 4],
])('with %j, FTPS fails and leaves no file', async (flags, status) => {
  const { host } = await startVsftpd(TLS);
  const cwd = tempDir();
  const result = await runNget(['--tries=1', ...flags, `ftps://${host}/pub/a.txt`], { cwd });
  expect([result.status, readTree(cwd)], result.stderr).toEqual([status, {}]);
});

function shape(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((path) => {
      const file = join(folder, path);
      const stats = lstatSync(file);
      if (stats.isSymbolicLink()) return [path, readlinkSync(file)];
      return stats.isFile()
        ? [path, stats.mode, createHash('md5').update(readFileSync(file)).digest('hex')]
        : [path];
    });
}

test.each<[string, string, Record<string, string | Buffer>?]>([
  ['-r', '/pub/'],
  ['-m', '/pub/'],
  ['-r -l1', '/pub/'],
  ['-r -l2 -nH --cut-dirs=1', '/pub/'],
  ['-r -A *.txt -X /pub/o', '/pub/'],
  ['-r -I /pub/d -R bin', '/pub/'],
  ['-r -nd', '/pub/d/'],
  ['-r --retr-symlinks=no --preserve-permissions', '/pub/'],
  ['-nv', '/pub/*.txt'],
  ['-O all', '/pub/[ae]*'],
  ['-r', '/pub/[ad]*'],
  ['-mkE', '/pub/'],
  ['-m', '/pub/a.txt'],
  ['-nv', '/pub/a.txt'],
  ['-nv', '/pub/a.txt;type=i'],
  ['-nv', '/pub/*.none'],
  ['--content-on-error', '/pub/none'],
  ['--save-headers', '/pub/a.txt'],
  ['--start-pos=9', '/pub/big.bin'],
  ['-nv', '/pub/a.txt', { 'a.txt': 'old' }],
  ['-nv', '/pub/a.*', { 'a.txt': 'old' }],
  ['-nc', '/pub/a.txt', { 'a.txt': 'old' }],
  ['-c', '/pub/big.bin', { 'big.bin': FILES['pub/big.bin'].subarray(0, 1000) }],
  ['-c', '/pub/a.txt', { 'a.txt': 'A' }],
  ['-N', '/pub/a.txt', { 'a.txt': 'B' }],
  ['-N', '/pub/a.txt', { 'a.txt': 'longer' }],
])('wget %s %s leaves the same tree (%#)', async (...[flags, path, before = {}]) => {
  const { host } = await startVsftpd();
  const [ours, theirs] = [writeTree(before), writeTree(before)];
  const args = [...flags.split(' '), `ftp://${host}${path}`];
  const env = { PATH: process.env.PATH, HOME: tempDir(), LANG: 'C.UTF-8' };
  const wget = await startProgram('wget', args, { cwd: theirs, env }).result;
  const nget = await runNget(['--compat=wget', ...args], { cwd: ours });
  expect([nget.status, shape(ours)], nget.stderr).toEqual([wget.status, shape(theirs)]);
});

test.each([
  [TLS, []],
  [
    [...TLS, 'implicit_ssl=YES'],
    ['--ftps-implicit', '--no-ftps-resume-ssl'],
  ],
])('fetches the intermediate that a server with %j omits', async (config, flags) => {
  const middle = testAuthority().intermediate('Middle');
  const store = await serve({ '/ca': middle.cert });
  const reuse = flags.length > 0 ? ['require_ssl_reuse=NO'] : [];
  const { host } = await startVsftpd([...config, ...reuse], middle.issue({ caIssuers: store.url('/ca') }));
  const args = ['--tries=1', '--cacert', testAuthority().certFile(), ...flags, `ftps://${host}/pub/a.txt`];
  const result = await runNget(args);
  expect(result.status, result.stderr).toBe(0);
  expect(readTree(result.cwd, 'utf8')).toEqual({ 'a.txt': 'A' });
});
