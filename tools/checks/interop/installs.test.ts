import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { file, readTree, seededBytes, serve, startProgram, startRedis, tempDir } from '@nget/test-server';
import { beforeAll, describe, expect, test } from 'vitest';
import { root } from '../src/workspace.js';
import { env, npm, project, run, scratch, typeChecks } from './support.js';

const BIG = seededBytes(4 << 20);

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

  let installed: Promise<string> | undefined;

  /** An install from git builds the whole workspace, so projects are copies of one. */
  async function projectWithNget(name) {
    const [original, copy] = [join(scratch, 'original'), join(scratch, name)];
    installed ??= npm(project('original'), 'install', url);
    await installed;
    cpSync(original, copy, { recursive: true, verbatimSymlinks: true });
    return copy;
  }

  test('gives both commands', async () => {
    await npm(scratch, 'install', '--global', '--install-links', '--prefix', join(scratch, 'from-git'), url);
    await smokeTest(join(scratch, 'from-git/bin'));
  });

  test('takes the cluster package in a project', async () => {
    const cwd = await projectWithNget('cluster-user');
    await clusterTest(join(cwd, 'node_modules/.bin'), cwd);
  });

  test('gives download() by import and by require, with types', async () => {
    const cwd = await projectWithNget('user');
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
