import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ngetPath, readTree, serve, startProgram, tempDir, waitFor } from '@nget/test-server';
import { expect, test } from 'vitest';
import { download } from '../dist/index.js';
import { expectScenario, folderWith, type Scenario } from './scenario.js';

const routes = { '/a': 'alpha' };
const agent = (name) => ({ headers: { 'user-agent': name } });
const rc = { system: 'user_agent = system', '.wgetrc': 'user_agent = home', other: 'user_agent = other' };
const WGET = '--compat=wget';

test.each<[string, Scenario]>([
  [`${WGET} @/a`, { given: { system: rc.system }, ...agent('system') }],
  [`${WGET} @/a`, { given: rc, ...agent('home') }],
  [`${WGET} @/a`, { given: rc, env: { WGETRC: 'other' }, ...agent('other') }],
  [`${WGET} @/a`, { env: { WGETRC: 'missing' }, status: 1, stderr: /missing/, requests: [] }],
  [`${WGET} @/a`, { given: { system: 'passive_ftp = on' }, files: { a: 'alpha' } }],
  [`${WGET} --config other @/a`, { given: { ...rc, other: '' }, ...agent('Wget/1.21.3') }],
  [`${WGET} --no-config @/a`, { given: rc, ...agent('Wget/1.21.3') }],
  [`${WGET} -e useragent=e @/a`, { given: rc, ...agent('e') }],
  [`${WGET} -e useragent=e -U flag @/a`, { given: rc, ...agent('flag') }],
  [
    `${WGET} --header= --header=B:2 @/a`,
    { given: { '.wgetrc': 'header = A: 1' }, headers: { a: undefined, b: '2' } },
  ],
  ['@/a', { given: { '.wgetrc': 'dir_prefix = d' }, env: { WGETRC: '.wgetrc' }, files: { a: 'alpha' } }],
  [
    '--config c -H B:2 @/a',
    {
      given: { c: 'header = A: 1\ndir_prefix = ~/d' },
      headers: { a: '1', b: '2' },
      files: { 'd/a': 'alpha' },
    },
  ],
  [
    '--config c @/a',
    { given: { c: 'http_proxy = @/\nuse_proxy = off\nno_proxy = a.test' }, requests: ['GET /a'] },
  ],
  [
    '--config c --execute use_proxy=on @/a',
    { given: { c: 'http_proxy = @/\nno_proxy = 127.0.0.1\nuse_proxy = off' }, requests: ['GET /a'] },
  ],
  ['--config c -x @/ @/a', { given: { c: 'use_proxy = off' }, status: 8, stderr: /404/ }],
  ['--config c', { given: { c: 'input = list', list: '@/a' }, files: { a: 'alpha' } }],
  ['--execute output-document=- @/a', { stdout: 'alpha' }],
  [
    '--config c @/a',
    { given: { c: '\ntrys = 1' }, status: 2, stderr: /c, line 2: unknown command trys; did you mean tries/ },
  ],
  ['--config missing @/a', { status: 3, stderr: /missing/, requests: [] }],
  ['--execute tries=x @/a', { status: 2, stderr: /--execute: tries: expected a whole number/ }],
  [`${WGET} -o log @/a`, { files: { a: 'alpha', log: expect.stringContaining('saved') } }],
  ['-o log @/a', { files: { log: 'alpha' } }],
  ['-o log --compat wget @/a', { files: { a: 'alpha', log: expect.stringContaining('saved') } }],
  [`${WGET} --compat=nget -o f @/a`, { files: { f: 'alpha' } }],
  [`-A ${WGET} -o f @/a`, { files: { f: 'alpha' }, ...agent(WGET) }],
  [`${WGET} -dr -nH @/a`, { files: { a: 'alpha' }, stderr: /^> GET /m }],
  [`${WGET} -sH @/a`, { status: 2, stderr: /unknown option/ }],
  [`${WGET} --max-concurrency 2 --output-d=- @/a`, { stdout: 'alpha' }],
  [`${WGET} --head A:1 @/a`, { headers: { a: '1' } }],
  [`${WGET} --version`, { stdout: /^GNU Wget 1\.21.*\+https \+ipv6 \+iri/s }],
  ['--compat=lynx @/a', { status: 2, stderr: /one of nget, wget/ }],
])('%s (case %#)', async (line, scenario) => {
  await expectScenario(await serve(routes), line, scenario);
});

test.skipIf(process.platform === 'win32').each([
  ['wget', [], { a: 'old', 'a.1': 'alpha' }],
  ['wget', ['--compat=nget'], { a: 'alpha' }],
  ['wget-like', [], { a: 'alpha' }],
])('a link named %s, with %j', async (name, flags, files) => {
  const link = join(tempDir(), name);
  symlinkSync(ngetPath, link);
  const cwd = folderWith({ a: 'old' });
  const args = [link, '--no-config', ...flags, (await serve(routes)).url('/a')];
  await startProgram(process.execPath, args, { cwd, env: {} }).result;
  expect(readTree(cwd, 'utf8')).toEqual(files);
});

test('download() takes a dialect, with its files', async () => {
  const server = await serve(routes);
  const cwd = folderWith({ a: 'old', '.wgetrc': 'user_agent = home' });
  const env = { HOME: cwd, SYSTEM_WGETRC: join(cwd, 'none') };
  const [result] = await download({ url: server.url('/a'), compat: 'wget', userAgent: undefined, cwd, env });
  expect(result.file).toBe(join(cwd, 'a.1'));
  expect(server.requests[0].headers['user-agent']).toBe('home');
});

test.each([
  [`${WGET} -b @/a`, {}, 'wget-log', /saved \[5\/5\]/],
  ['--background @/a', { 'wget-log': 'old' }, 'wget-log.1', /Saved a/],
  [`${WGET} -b -a log @/a`, { log: 'old\n' }, 'log', /^old\n.*saved/s],
  ['--background --ca-certificate missing @/a', {}, 'wget-log', /cannot read missing/],
  ['--background --output-file log --ca-certificate missing @/a', {}, 'log', /cannot read missing/],
])('%s goes on after the command ends', async (line, given, log, text) => {
  const named = log === 'log' ? '' : `Output will be written to .${log}.\\.\n`;
  const stdout = new RegExp(`^Continuing in background, pid \\d+\\.\n${named}$`);
  const { cwd } = await expectScenario(await serve(routes), line, { given, stdout, stderr: '' });
  await waitFor(() => text.test(readFileSync(join(cwd, log), 'utf8')));
  expect(readTree(cwd, 'utf8').a).toBe(line.includes('missing') ? undefined : 'alpha');
});
