import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { file, readTree, seededBytes, serve, startProgram, startRedis, tempDir } from '@nget/test-server';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { packages, root } from '../src/workspace.js';

const BIG = seededBytes(4 << 20);
const tool = (name) => join(root, 'tools/checks/node_modules/.bin', name);
/** npm passes its own settings down to the tests; those of the registry must stay. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?!config_(registry|userconfig|cache|cafile))|^(NODE_PATH|INIT_CWD)$/i.test(name),
  ),
);
let scratch = '';

async function run(cwd, program, args, more = {}) {
  const { status, stdout, stderr } = await startProgram(program, args, {
    cwd,
    env: { ...env, ...more },
    timeoutMs: 0,
  }).result;
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const npm = (cwd, ...args) =>
  run(cwd, 'npm', [...args, '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error']);

function project(name, manifest = {}) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, ...manifest }));
  return folder;
}

/** A download, one in chunks, a mirror and a cookie conversion. `prefix` is the words to put before a command. */
async function smokeTest(bin, prefix = [], path = env.PATH) {
  const page = (text) => file(text, { type: 'text/html' });
  const server = await serve({
    '/a': 'small',
    '/big': file(BIG, { bytesPerSecond: 2 << 20 }),
    '/': page('<a href="/p">'),
    '/p': page('p'),
  });
  const cwd = tempDir();
  chmodSync(cwd, 0o777);
  const command = (name, ...args) => {
    const [program, ...rest] = [...prefix, join(bin, name), ...args];
    return run(cwd, program, rest, { PATH: path, HOME: cwd, no_proxy: '*' });
  };
  writeFileSync(join(cwd, 'cookies.txt'), 'example.test\tFALSE\t/\tFALSE\t0\tsid\tv\n');
  await command('nget', server.url('/a'));
  await command('nget', '-mc', '4', server.url('/big'));
  await command('nget', '-m', '-nH', server.url('/'));
  expect(await command('nget', '--single-file', '-O-', server.url('/p'))).toContain('p');
  expect(await command('nget-convert-cookiefile', '--in', 'cookies.txt', '--out', '-')).toContain('"sid"');
  expect(readFileSync(join(cwd, 'big')).equals(BIG)).toBe(true);
  expect(readTree(cwd, 'utf8')).toMatchObject({
    a: 'small',
    'index.html': '<a href="p.html">',
    'p.html': 'p',
  });
}

/** Follows nget's own advice on getting @nget/cluster. `where` is the flags that nget was installed with. */
async function clusterTest(bin, home, ...where) {
  const [redis, server, cwd] = [
    await startRedis(),
    await serve({ '/': '<a href="/p">', '/p': 'p' }),
    tempDir(),
  ];
  const start = (...args) =>
    startProgram(join(bin, 'nget'), [...args, '--cluster', redis.url], { cwd, env: { PATH: env.PATH } });
  expect(await start('worker').result).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('run "npm run pack:cluster"'),
  });
  const tarball = await run(scratch, 'npm', ['--prefix', root, '--silent', 'run', 'pack:cluster']);
  await npm(home, 'install', ...where, tarball.trim());
  start('worker');
  const { status, stderr } = await start('-r', '-nH', '-F', '/$', server.url('/')).result;
  expect(status, stderr).toBe(0);
  expect(readTree(cwd, 'utf8')).toMatchObject({ p: 'p' });
}

async function typeChecks(cwd, source) {
  for (const name of ['use.mts', 'use.cts']) writeFileSync(join(cwd, name), source);
  const types = ['--typeRoots', join(root, 'node_modules/@types'), '--types', 'node'];
  await run(cwd, join(root, 'node_modules/.bin/tsc'), [
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    ...types,
    'use.mts',
    'use.cts',
  ]);
}

beforeAll(() => {
  scratch = tempDir();
  chmodSync(scratch, 0o755);
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }), 120_000);

describe('a tarball, installed globally,', () => {
  const bin = () => join(scratch, 'from-tarball/bin');
  beforeAll(async () => {
    await npm(root, 'pack', '--pack-destination', scratch);
    const tarball = readdirSync(scratch).find((name) => name.endsWith('.tgz'));
    await npm(scratch, 'install', '--global', '--prefix', dirname(bin()), `./${tarball}`);
  }, 600_000);

  test('gives both commands and the man page', async () => {
    await smokeTest(bin());
    expect(existsSync(join(bin(), '../lib/node_modules/nget/apps/nget/man/nget.1'))).toBe(true);
  });

  test.runIf(process.getuid?.() === 0)('works for a user who is not root', () =>
    smokeTest(bin(), ['setpriv', '--reuid=65534', '--regid=65534', '--clear-groups']),
  );

  test('says how to add clusters, and that works', () =>
    clusterTest(bin(), scratch, '--global', '--prefix', dirname(bin())));

  test('works on Node 24', async () => {
    const name = `node-${process.platform}-${process.arch}`;
    const folder = project('node-24');
    await npm(folder, 'install', `${name}@24`);
    const path = `${join(folder, 'node_modules', name, 'bin')}:${env.PATH}`;
    expect(await run(folder, 'node', ['--version'], { PATH: path })).toMatch(/^v24\./);
    await smokeTest(bin(), [], path);
  });
});

describe('the last commit, installed from git,', { timeout: 900_000 }, () => {
  const url = `git+${pathToFileURL(root).href.replace(/\/$/, '')}`;

  test('gives both commands', async () => {
    await npm(scratch, 'install', '--global', '--install-links', '--prefix', join(scratch, 'from-git'), url);
    await smokeTest(join(scratch, 'from-git/bin'));
  });

  test('takes the cluster package in a project', async () => {
    const cwd = project('cluster-user');
    await npm(cwd, 'install', url);
    await clusterTest(join(cwd, 'node_modules/.bin'), cwd);
  });

  test('gives download() by import and by require, with types', async () => {
    const cwd = project('user');
    await npm(cwd, 'install', url);
    const server = await serve(file(BIG, { bytesPerSecond: 2 << 20 }));
    const call = (name) => `download({ url: '${server.url(name)}', maxConcurrency: 4, noProxy: true })`;
    await run(cwd, 'node', [
      '--input-type=module',
      '-e',
      `import { download } from 'nget'; await ${call('a')}`,
    ]);
    await run(cwd, 'node', ['-e', `require('nget').${call('b')}`]);
    for (const name of ['a', 'b']) expect(readFileSync(join(cwd, name)).equals(BIG)).toBe(true);
    await typeChecks(
      cwd,
      `import { download } from 'nget';\n${call('c')};\n// @ts-expect-error\ndownload({ nonsense: 1 });`,
    );
    await smokeTest(join(cwd, 'node_modules/.bin'));
  });
});

describe('a packed package', () => {
  const tarballOf = (name) =>
    join(
      scratch,
      'packs',
      readdirSync(join(scratch, 'packs')).find((each) => new RegExp(`^nget-${name}-\\d`).test(each)),
    );
  const overrides = () =>
    Object.fromEntries(packages.map(({ name }) => [`@nget/${name}`, `file:${tarballOf(name)}`]));
  beforeAll(async () => {
    const filters = packages.flatMap(({ name }) => ['--filter', `@nget/${name}`]);
    await run(root, 'node', [
      'tools/setup/pnpm.js',
      ...filters,
      'pack',
      '--pack-destination',
      join(scratch, 'packs'),
    ]);
  }, 600_000);

  async function installedAlone(name) {
    const dependencies = { [`@nget/${name}`]: `file:${tarballOf(name)}` };
    const cwd = project(`only-${name}`, { dependencies, overrides: overrides() });
    await npm(cwd, 'install');
    return cwd;
  }

  test.each(packages.filter(({ isLibrary }) => isLibrary))(
    '$name works alone, by import and by require',
    async ({ name }) => {
      const cwd = await installedAlone(name);
      const script = `import('@nget/${name}').then((m) => console.log(Object.keys(m).length > 0, Object.keys(m).every((key) => m[key] === require('@nget/${name}')[key])))`;
      expect(await run(cwd, 'node', ['-e', script])).toBe('true true\n');
      await typeChecks(cwd, `import * as library from '@nget/${name}';\nObject.keys(library);`);
      await run(cwd, tool('publint'), ['run', '--strict', tarballOf(name)]);
      await run(cwd, tool('attw'), ['--profile', 'esm-only', '--no-definitely-typed', tarballOf(name)]);
    },
  );

  test('the cookie converter works alone, with no HTTP code', async () => {
    const cwd = await installedAlone('convert-cookiefile');
    writeFileSync(join(cwd, 'cookies.txt'), 'example.test\tFALSE\t/\tFALSE\t0\tsid\tv\n');
    expect(
      await run(cwd, 'node_modules/.bin/nget-convert-cookiefile', ['--in', 'cookies.txt', '--out', '-']),
    ).toContain('"sid"');
    expect(readdirSync(join(cwd, 'node_modules/@nget'))).toEqual([
      'convert-cookiefile',
      'cookie-jar-convert',
    ]);
  });
});
