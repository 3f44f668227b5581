import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, readTree, runNget, seededBytes, serve, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';
import { parseCurl } from '../src/curl/parse.js';
import { curlHabit } from '../src/options/dialects/habits.js';
import { parseArguments } from '../src/options/parse.js';

const curl = (args, options) => runNget(['--compat=curl', ...args], options);

test('a cut download leaves the earlier file, and -C - finishes it', async () => {
  const bytes = seededBytes(300_000, 1);
  const server = await serve({ '/f': file(bytes, { dropAfter: 200_000, times: 1 }) });
  const cwd = tempDir();
  writeFileSync(join(cwd, 'f'), 'earlier');
  expect((await curl(['-O', server.url('/f')], { cwd })).status).toBe(18);
  expect(readFileSync(join(cwd, 'f'), 'utf8')).toBe('earlier');
  expect((await curl(['-fO', '-C', '-', server.url('/f')], { cwd })).status).toBe(0);
  expect(Object.keys(readTree(cwd))).toEqual(['f']);
  expect(readFileSync(join(cwd, 'f')).equals(bytes)).toBe(true);
  expect(server.requests[1].headers.range).toMatch(/^bytes=[1-9]/);
});

test('an error page does not replace a file that is being resumed', async () => {
  const server = await serve({});
  const cwd = tempDir();
  writeFileSync(join(cwd, 'f'), 'held');
  expect((await curl(['-O', '-C', '-', server.url('/f')], { cwd })).status).toBe(33);
  expect(readTree(cwd, 'utf8')).toEqual({ f: 'held' });
});

test('a retry repeats nothing in a pipe', async () => {
  let asked = 0;
  const cut = file('0123456789', { dropAfter: 4 });
  const server = await serve((...args) => (asked++ ? cut(...args) : args[1].writeHead(503).end('busy')));
  const result = await curl(['--retry', '5', '--retry-all-errors', '--retry-delay', '0.01', server.url('/')]);
  expect(result).toMatchObject({ status: 18, stdout: '0123' });
});

test.each([
  ['--ntlm', 'option --ntlm:'],
  ['-sZ', 'option -Z:'],
  ['--recursive', 'option --recursive:'],
  ['--retry x', 'option --retry:'],
  ['-o', 'option -o: requires parameter'],
])('%s is refused by name', (line, message) => {
  expect(() => parseCurl(line.split(' '))).toThrow(message);
});

test.each([
  '--compat=curl -v -u me:hunter2 -w %{url}%{url_effective} http://me:hunter2@HOST/',
  '--compat=curl --user=me:hunter2 HOST',
  '--compat=curl http://me:hunter2[@HOST/',
  '--compat=wget -ume:hunter2 HOST',
  '-u me:hunter2 HOST',
  '-u me@example.com:hunter2 HOST',
])('%s shows no password', async (line) => {
  const server = await serve({ '/': 'home' });
  const { stdout, stderr } = await runNget(line.replace('HOST', `127.0.0.1:${server.port}`).split(' '));
  expect(stderr).not.toBe('');
  expect(stdout + stderr).not.toMatch(/hunter2|bWU6aHVudGVyMg/);
});

test.each([
  ['-fsSL URL', true],
  ['-sL URL', true],
  ['-OJ URL', true],
  ['-F f=@a.txt URL', true],
  ['-u me:secret URL', true],
  ['-F name=Cat URL', true],
  ['--proto =https URL', true],
  ['-f -L -s URL', false],
  ['-qS URL', false],
  ['-fsL -o file URL', false],
  ['-O J URL', false],
  ['-r -F page=1 URL', false],
  ['-u http://a.example/ -u localhost:8000/b', false],
])("whether %s is plainly curl's: %s", (line, expected) => {
  const args = line.split(' ');
  expect(curlHabit(args, parseArguments(args)) !== undefined).toBe(expected);
});

test("in nget's dialect, -fsSL keeps its meaning and points to curl's", async () => {
  const server = await serve({ '/a': 'text' });
  const { status, stdout, stderr, cwd } = await runNget(['-fsSL', server.url('/a')]);
  expect([status, readTree(cwd, 'utf8')]).toEqual([0, { a: 'text' }]);
  expect(stdout).toContain('200 OK');
  expect(stderr).toContain('--compat=curl');
});

test("in nget's dialect, a browser's Accept-Encoding may be answered in zstd", async () => {
  const frame = Buffer.concat([Buffer.from('28b52ffd2004210000', 'hex'), Buffer.from('text')]);
  const server = await serve({ '/a': file(frame, { headers: { 'content-encoding': 'zstd' } }) });
  const result = await runNget(['-qO-', '-H', 'Accept-Encoding: gzip, br, zstd', server.url('/a')]);
  expect(result).toMatchObject({ status: 0, stdout: 'text' });
});
