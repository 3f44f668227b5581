// What a user does with an installed nget, whichever way it came.
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, readTree, seededBytes, serve, startProgram, startRedis, tempDir } from '@nget/test-server';
import { expect } from 'vitest';
import { packages, root } from '../src/workspace.js';
import { env, npm, run, scratch, typeChecks } from './support.js';

const BIG = seededBytes(4 << 20);

/** A download, one in chunks, a mirror and a cookie conversion. `prefix` is the words to put before a command. */
export async function smokeTest(bin, prefix = [], path = env.PATH) {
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
  for (const name of ['nget', 'nget-convert-cookiefile'])
    expect(await command(name, '--version')).toMatch(/\d+\.\d+\.\d+/);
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
export async function clusterTest(bin, home, ...where) {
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

/** The names of the packages that the root exports. */
export const libraries = packages
  .filter(({ folder }) => folder.startsWith(join(root, 'packages')))
  .map(({ name }) => name);

/** Each of `names`, after `prefix`, gives all that the workspace's package does, by import, require and tsc. */
export async function entriesTest(cwd, prefix, names) {
  const ids = names.map((name) => prefix + name);
  const script = `for (const id of ${JSON.stringify(ids)}) {
    const [imported, required] = [await import(id), createRequire(import.meta.url)(id)];
    console.log(Object.keys(required).filter((key) => key in imported && imported[key] === required[key]).sort().join());
  }`;
  writeFileSync(join(cwd, 'entries.mjs'), `import { createRequire } from 'node:module';\n${script}`);
  const folders = names.map((name) => packages.find((each) => each.name === name).folder);
  const expected = await Promise.all(
    folders.map(async (folder) => Object.keys(await import(join(folder, 'dist/index.js'))).sort()),
  );
  expect(await run(cwd, 'node', ['entries.mjs'])).toBe(expected.map((keys) => `${keys}\n`).join(''));
  const uses = ids.map(
    (id, n) => `import * as m${n} from '${id}';\n${expected[n].map((key) => `m${n}.${key};`).join('')}`,
  );
  await typeChecks(
    cwd,
    `${uses.join('\n')}
    import { download } from '${prefix === 'nget/' ? 'nget' : '@nget/cli'}';
    download({ url: 'https://example.com/', maxConcurrency: 4 });
    // @ts-expect-error
    download({ nonsense: 1 });`,
  );
}

/** The entries work, worker threads included, and an error from one is of the class that another exports. */
export async function programTest(cwd, prefix) {
  const server = await serve({
    '/big': file(BIG, { bytesPerSecond: 2 << 20 }),
    '/': file('<a href="/p">', { type: 'text/html' }),
    '/p': 'p',
  });
  const program = `import { download } from '${prefix === 'nget/' ? 'nget' : '@nget/cli'}';
    import { crawl } from '${prefix}crawler';
    import { FtpClient } from '${prefix}ftp-core';
    import { HttpError } from '${prefix}http-core';
    await download({ url: '${server.url('/big')}', maxConcurrency: 4, noProxy: true });
    await crawl([{ url: new URL('${server.url('/')}') }], { directory: 'copy' }, {});
    // The web server never greets it.
    const ftp = new FtpClient({}, { timeouts: { readMs: 50 } });
    const url = new URL('${server.origin.replace('http', 'ftp')}/a');
    console.log(await ftp.request({ url }).catch((error) => error instanceof HttpError));
    ftp.close();`;
  writeFileSync(join(cwd, 'program.mjs'), program);
  expect(await run(cwd, 'node', ['program.mjs'])).toBe('true\n');
  expect(readFileSync(join(cwd, 'big')).equals(BIG)).toBe(true);
  expect(Object.values(readTree(join(cwd, 'copy'), 'utf8'))).toContain('p');
}
