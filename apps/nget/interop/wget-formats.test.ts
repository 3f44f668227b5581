import { file, redirect, runNget, serve, startProgram, testAuthority } from '@nget/test-server';
import { expect, test } from 'vitest';
import { folderWith } from '../test/scenario.js';
import { links, reply } from '../test/site.js';

function run(program, line, cwd) {
  const args = ['--no-config', ...line.split(' ')];
  if (program === 'nget') return runNget(['--compat=wget', ...args], { cwd });
  return startProgram('wget', args, { cwd, env: { PATH: process.env.PATH, HOME: cwd, LANG: 'C.UTF-8' } })
    .result;
}

test.each([
  ['nget', 'wget'],
  ['wget', 'nget'],
])('the HSTS file of %s leads %s to https', async (writer, reader) => {
  const headers = { 'strict-transport-security': 'max-age=600' };
  const { port } = await serve(file('body', { headers }), { tls: true });
  const cwd = folderWith({ ca: testAuthority().cert });
  const flags = '-4 -t1 -O- --ca-certificate ca --hsts-file h';
  await run(writer, `${flags} https://localhost:${port}/`, cwd);
  expect(await run(reader, `${flags} http://localhost:${port}/`, cwd)).toMatchObject({
    status: 0,
    stdout: 'body',
  });
});

const routes = {
  '/a': file('alpha', { type: 'text/plain', lastModified: new Date(1e12) }),
  '/big': Buffer.alloc(60 * 1024),
  '/moved': redirect('/a'),
  '/page': reply(200, links('a', 'gone')),
};

/** Without times, speeds and blank lines, and without the lines about connections, which nget does not print. */
function comparable(log) {
  return log
    .replace(/\d{4}-\d\d-\d\d \d\d:\d\d:\d\d|(?<=Date: ).*/g, 'TIME')
    .replace(/\([\d.]+ [KMG]?B\/s\)/g, '(SPEED)')
    .replace(/(?<=time: | in )[\d.]+s/g, 'SECONDS')
    .replace(/^( +[\d]+K .*%).*/gm, '$1')
    .split('\n')
    .filter((line) => line !== '' && !/^(Connecting to|Reusing existing)/.test(line));
}

test.each([
  ['@/a'],
  ['-O- @/a'],
  ['-S @/a'],
  ['@/big @/moved'],
  ['--progress=dot:binary @/big'],
  ['@/gone'],
  ['-nv @/a @/gone @/page'],
  ['-nv -O- @/a'],
  ['--spider @/a'],
  ['--spider @/gone'],
  ['--spider -nv @/a'],
  ['-nc @/a', { a: 'old' }],
  ['-N @/a', { a: 'alpha' }],
])('%s logs as Wget does (case %#)', async (line, given = {}) => {
  const args = line.replaceAll('@/', (await serve(routes)).url('/'));
  const [ours, theirs] = await Promise.all(
    ['nget', 'wget'].map((name) => run(name, args, folderWith(given))),
  );
  expect(comparable(ours.stderr)).toEqual(comparable(theirs.stderr));
});
