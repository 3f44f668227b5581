import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { readTree, runNget, serve, tempDir } from '@nget/test-server';
import { afterEach, expect, test, vi } from 'vitest';
import { runCommandLine } from '../dist/command-line.js';
import { homeOf } from '../dist/home.js';

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

/** Puts `fake` in front of a function of node:fs. */
function intercept(name, fake) {
  const real = fs[name];
  vi.spyOn(fs, name).mockImplementation((...args) => fake(real, ...args));
  syncBuiltinESMExports();
}

async function on(platform, args, cwd = tempDir()) {
  const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()];
  const status = await runCommandLine('nget', args, { cwd, env: {}, platform, stdin, stdout, stderr });
  return { status, stderr: `${stderr.read()}`, files: readTree(cwd, 'utf8') };
}

test.each([
  [{ HOME: '/h', USERPROFILE: 'C:\\u' }, 'win32', '/h'],
  [{ USERPROFILE: 'C:\\u', HOMEDRIVE: 'H:', HOMEPATH: '\\me' }, 'win32', 'C:\\u'],
  [{ HOMEDRIVE: 'H:', HOMEPATH: '\\me' }, 'win32', 'H:\\me'],
  [{ HOME: '', HOMEDRIVE: 'H:', HOMEPATH: '\\me' }, 'darwin', '/account'],
])('the home folder of %j on %s is %s', (env, platform, home) => {
  expect(homeOf(env, platform, () => '/account')).toBe(home);
});

test('.wgetrc and .netrc are found without HOME', async () => {
  const server = await serve({ '/f': 'f' });
  const home = tempDir();
  fs.writeFileSync(join(home, '.wgetrc'), 'output_document = ~/saved\nauth_no_challenge = on\n');
  fs.writeFileSync(join(home, '.netrc'), 'machine 127.0.0.1 login me password word\n');
  await runNget(['--compat=wget', server.url('/f')], { env: { HOME: undefined, USERPROFILE: home } });
  expect(readTree(home, 'utf8').saved).toBe('f');
  expect(server.requests[0].headers.authorization).toBe(`Basic ${btoa('me:word')}`);
});

test.each([
  ['win32', '-O NUL', {}],
  ['win32', '-O nul --compat=wget', {}],
  ['darwin', '-O NUL', { NUL: 'f' }],
  ['win32', '-q', { 'a%3Ab@c': 'f' }],
  ['darwin', '-q', { 'a:b?c': 'f' }],
])('on %s, %s saves %j', async (platform, args, files) => {
  const server = await serve((_request, response) => void response.end('f'));
  const result = await on(platform, [...args.split(' '), server.url('/a:b?c')]);
  expect([result.status, result.files]).toEqual([0, files]);
});

test.each([
  ['win32', 2, 0],
  ['win32', Infinity, 3],
  ['linux', 1, 3],
])(
  'on %s, a rename that is refused %d times exits with %d, and loses nothing',
  async (platform, times, expected) => {
    const server = await serve({ '/f': 'new' });
    const cwd = tempDir();
    fs.writeFileSync(join(cwd, 'f'), 'old');
    let refusals = times;
    intercept('renameSync', (real, from, to) => {
      if (to !== join(cwd, 'f') || refusals-- <= 0) return real(from, to);
      throw Object.assign(new Error('EPERM'), { code: 'EPERM', syscall: 'rename' });
    });
    const { status, stderr, files } = await on(platform, [server.url('/f')], cwd);
    expect(status).toBe(expected);
    if (expected) expect(files).toMatchObject({ f: 'old', 'f.part': 'new' });
    expect(stderr.includes('open in another program')).toBe(times === Infinity);
    refusals = 0;
    expect((await on(platform, ['-c', server.url('/f')], cwd)).files).toEqual({ f: 'new' });
  },
);

const NAMES = ['a', 'A', 'b', 'B', '\u00e9', 'e\u0301'];
const FOLDS = {
  nothing: (name) => name,
  case: (name) => name.toLowerCase(),
  both: (name) => name.toLowerCase().normalize(),
};

test.each([
  ['darwin', 'nothing', false, 6],
  ['linux', 'case', false, 4],
  ['linux', 'both', false, 3],
  ['darwin', 'nothing', true, 6],
  ['linux', 'both', true, 3],
])(
  'on %s with a disk that ignores %s (crawl: %s), %d names stay',
  async (platform, ignores, crawls, count) => {
    const fold = FOLDS[ignores];
    const server = await serve((request, response) => void response.end(request.url));
    const probes = new Set();
    intercept('lstatSync', (real, path, options) => {
      if (!/nget-probe/i.test(path)) return real(path, options);
      probes.add(FOLDS.both(path));
      return real(join(dirname(path), fold(basename(path))), options);
    });
    const urls = NAMES.map((name) => server.url(`/${name}`));
    const args = crawls ? ['-r', '-nH', '--no-robots'] : [];
    await on(platform, [...args, urls[0], urls[2]]);
    expect(probes.size).toBe(0);
    const { files } = await on(platform, [...args, ...urls]);
    const saved = Object.keys(files).filter((name) => !name.startsWith('.nget/'));
    expect([saved.length, new Set(saved.map(fold)).size, probes.size]).toEqual([6, 6, 1]);
    expect(saved.filter((name) => NAMES.includes(name))).toHaveLength(count);
  },
);
