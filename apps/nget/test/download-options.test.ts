import { linkSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { file, readTree, redirect, runNget, serve } from '@nget/test-server';
import { expect, test } from 'vitest';
import { expectScenario, folderWith, type Scenario } from './scenario.js';
import { links, reply } from './site.js';

const MODIFIED = new Date('2020-01-02T03:04:05Z');
const asks = (challenge) => (request, response) => {
  const [, token] = request.headers.authorization?.split(' ') ?? [];
  if (token) response.end(atob(token));
  else response.writeHead(401, { 'www-authenticate': challenge }).end();
};
const routes = {
  '/a': file('alpha', { lastModified: MODIFIED }),
  '/b': 'beta',
  '/d/c': 'gamma',
  '/caf%C3%A9': 'utf-8',
  '/caf%E9': 'latin',
  '/list': 'a\nb\n',
  '/page': reply(200, links('a', 'd/c')),
  '/moved': redirect('/a'),
  '/broken': reply(500, 'sorry'),
  '/echo': (_request, response, { method, body }) => response.end(`${method} ${body}`),
  '/login': asks(['NTLM', 'Negotiate, Basic realm="r"']),
};
const latinList = (server) => Buffer.from(server.url('/café'), 'latin1');
const ask = { ask: '#!/bin/sh\necho "$1" | cut -c1-4' };

test.each<[string, Scenario]>([
  [
    '--backups=2 @/a',
    { given: { a: '0', 'a.1': '1', 'a.2': '2' }, files: { a: 'alpha', 'a.1': '0', 'a.2': '1' } },
  ],
  ['--backups @/broken', { given: { broken: 'old' }, status: 8, files: {} }],
  ['--start-pos 2 @/a', { files: { a: 'pha' }, headers: { range: 'bytes=2-' } }],
  ['-H Range:bytes=1-2 @/a', { files: { a: 'lp' } }],
  ['--start-pos 2 -O- @/echo', { stdout: 'T ' }],
  ['--start-pos 2 -c @/a', { given: { a: 'a' }, files: { a: 'pha' }, stderr: /wins over --continue/ }],
  ['-N -nc @/a', { status: 2, requests: [] }],
  ['-Q 3 -i l', { given: { l: '@/a\n@/b' }, files: { a: 'alpha' }, stderr: /quota/ }],
  ['-Q 3 @/a @/b', { files: { a: 'alpha', b: 'beta' } }],
  ['-Q inf -i @/list', { files: { a: 'alpha', b: 'beta' } }],
  ['-i @/page', { files: { a: 'alpha', c: 'gamma' } }],
  ['-i @/gone @/a', { status: 8, files: { a: 'alpha' } }],
  ['--input-html -B @/d/ -i l', { given: { l: links('c') }, files: { c: 'gamma' } }],
  ['--force-directories -nH @/d/c', { files: { 'd/c': 'gamma' } }],
  ['--delete-after @/a', { files: {}, requests: ['GET /a'] }],
  ['--remote-encoding latin1 @/caf%E9', { files: { café: 'latin' } }],
  ['--remote-encoding latin1 --no-iri @/caf%E9', { files: { 'caf%E9': 'latin' } }],
  ['--local-encoding klingon @/a', { status: 2, stderr: /expected a charset/ }],
  ['--content-on-error @/broken', { status: 8, files: { broken: 'sorry' } }],
  [
    '--retry-on-http-error 500 -t 2 --waitretry 0 @/broken',
    { status: 8, requests: ['GET /broken', 'GET /broken'] },
  ],
  ['--no-cache @/a', { headers: { 'cache-control': 'no-cache', pragma: 'no-cache' } }],
  ['--method PUT --body-data {{+a}} -O- @/echo', { stdout: 'PUT {{+a}}' }],
  ['--method PUT --body-file f -O- @/echo', { given: { f: 'text' }, stdout: 'PUT text' }],
  ['--body-data a @/echo', { status: 2, stderr: /need --method/ }],
  ['--user u --password p --http-user h -O- @/login', { stdout: 'h:p' }],
  [
    '--user u --http-password p -O- @/login @/login',
    { stdout: 'u:pu:p', requests: Array(3).fill('GET /login') },
  ],
  ['--use-askpass ./missing @/login', { status: 1, stderr: /cannot run \.\/missing/, requests: [] }],
  ['--use-askpass= @/login', { status: 2, stderr: /WGET_ASKPASS/ }],
])('%s', async (line, scenario) => {
  await expectScenario(await serve(routes), line, scenario);
});

test.skipIf(process.platform === 'win32').each<[string, Scenario]>([
  ['--use-askpass ./ask -O- @/login', { given: ask, stdout: 'User:Pass' }],
  ['--use-askpass= -O- @/login', { given: ask, env: { SSH_ASKPASS: './ask' }, stdout: 'User:Pass' }],
  [
    '--use-askpass ./ask @/login',
    { given: { ask: '#!/bin/sh\nexit 3' }, status: 1, stderr: /exit status 3/ },
  ],
])('%s (case %#)', async (line, scenario) => {
  await expectScenario(await serve(routes), line, scenario);
});

test.each([
  ['-N', 0, 'local', ['GET']],
  ['-N', -1, 'alpha', ['GET']],
  ['-N --no-if-modified-since', 0, 'local', ['HEAD']],
  ['-N --no-if-modified-since', -1, 'alpha', ['HEAD', 'GET']],
])('%s, with a file %i days from the server’s', async (flags, days, content, methods) => {
  const server = await serve(routes);
  const cwd = folderWith({ a: 'local' });
  utimesSync(join(cwd, 'a'), MODIFIED, new Date(Number(MODIFIED) + days * 86_400_000));
  expect((await runNget([...flags.split(' '), server.url('/a')], { cwd })).status).toBe(0);
  expect(readTree(cwd, 'utf8')).toEqual({ a: content });
  expect(statSync(join(cwd, 'a')).mtime).toEqual(MODIFIED);
  expect(server.requests.map(({ method }) => method)).toEqual(methods);
});

test.each([
  ['--unlink', 'old'],
  ['--no-unlink', 'alpha'],
])('writing in place with %s leaves %j in a hard link', async (flag, text) => {
  const cwd = folderWith({ a: 'old' });
  linkSync(join(cwd, 'a'), join(cwd, 'twin'));
  utimesSync(join(cwd, 'a'), 1, 1);
  await runNget(['--compat=wget', '--no-config', '-N', flag, (await serve(routes)).url('/a')], { cwd });
  expect(readFileSync(join(cwd, 'twin'), 'utf8')).toBe(text);
});

test('--local-encoding reads a list', async () => {
  const server = await serve(routes);
  await expectScenario(server, '--local-encoding koi8-r -i l', {
    given: { l: latinList(server) },
    status: 8,
    requests: [`GET /caf${encodeURIComponent('И')}`],
  });
});

test.runIf(process.platform === 'linux')('--local-encoding reads arguments', async () => {
  const wrapper = ['sh', '-c', `exec "$@" "$0$(printf '\\351')"`, (await serve(routes)).url('/caf')];
  expect((await runNget(['--local-encoding', 'latin1', '-O-'], { wrapper })).stdout).toBe('utf-8');
});

test('--xattr notes the URL without its password, or says why it cannot', async () => {
  const server = await serve(routes);
  const { cwd, stderr } = await runNget(['--xattr', server.url('/moved').replace('//', '//me:hush@')]);
  expect(readTree(cwd, 'utf8')).toEqual({ moved: 'alpha' });
  const xattr = await import('@napi-rs/xattr').catch(() => undefined);
  try {
    xattr.setAttributeSync(cwd, 'user.probe', '1');
  } catch {
    return expect(stderr).toMatch('cannot set extended attributes');
  }
  const read = (name) => String(xattr.getAttributeSync(join(cwd, 'moved'), `user.xdg.${name}.url`));
  expect([read('origin'), read('referrer')]).toEqual([server.url('/a'), server.origin]);
});
