import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  file,
  readTree,
  redirect,
  runNget,
  seededBytes,
  serve,
  startNget,
  tempDir,
  waitFor,
} from '@nget/test-server';
import { expect, test } from 'vitest';

const SET = [
  'sid=a%2Fb==; HttpOnly; Expires=Fri, 01 Jan 2100 00:00:00 GMT',
  'tmp=1; Domain=127.0.0.1',
  'no=1; Domain=other.test',
];
const SID = '127.0.0.1\tFALSE\t/\tFALSE\t4102444800\tsid\ta%2Fb==\n';
const TMP = '127.0.0.1\tFALSE\t/\tFALSE\t0\ttmp\t1\n';
const TITLE = '# Netscape HTTP Cookie File\n\n';
const echo = (request, response) => response.end(request.headers.cookie ?? 'none');
const behindLogin = (handler) => (request, response, recorded) =>
  request.headers.cookie?.includes('sid=')
    ? handler(request, response, recorded)
    : response.writeHead(302, { location: request.url, 'set-cookie': SET }).end();

async function visit(args, files = {}, path = '/login') {
  const server = await serve({ '/login': behindLogin(echo), '/echo': echo });
  const cwd = tempDir();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const result = await runNget([...args.split(' '), '-O', '-', server.url(path)], { cwd });
  return { ...result, files: readTree(cwd, 'utf8') };
}

test.each([
  ['-q', {}],
  ['--load-cookies true', {}],
  ['--save-cookies c', { c: TITLE + SID }],
  ['--save-cookies c --keep-session-cookies', { c: TITLE + SID + TMP }],
  ['--load-cookies c --save-cookies c', { c: TITLE + SID }],
  ['-b c --cookie-jar c', { c: `${TITLE}#HttpOnly_${SID}${TMP}` }],
])('a login that redirects to itself works with %s', async (args, files) => {
  const result = await visit(args);
  expect([result.status, result.stdout, result.files]).toEqual([0, 'sid=a%2Fb==; tmp=1', files]);
});

test('a missing jar is created, private, and serves the next run', async () => {
  const { files, cwd } = await visit('--load-cookies jar');
  expect(JSON.parse(files.jar)['127.0.0.1']['/'].sid).toMatchObject({ value: 'a%2Fb==', httpOnly: true });
  expect(statSync(join(cwd, 'jar')).mode & 0o777).toBe(0o600);
  expect((await visit('--load-cookies jar', files, '/echo')).stdout).toBe('sid=a%2Fb==; tmp=1');
});

test.each(['--load-cookies s', '--load-cookies s --save-cookies s'])(
  '%s keeps the rest of a JSON file',
  async (args) => {
    const state = {
      cookies: [{ name: 'old', value: '1', domain: '127.0.0.1', extra: 1 }],
      origins: ['kept'],
    };
    const { stdout, files } = await visit(args, { s: JSON.stringify(state) });
    expect(stdout).toBe('old=1; sid=a%2Fb==; tmp=1');
    expect(JSON.parse(files.s)).toMatchObject({
      ...state,
      cookies: [...state.cookies, { name: 'sid' }, { name: 'tmp' }],
    });
  },
);

test('text is only read, and a bad line is reported and never lost', async () => {
  const c = `oops\n${TMP}`;
  const reported = expect.stringContaining('c: line 1: expected 7');
  expect(await visit('--load-cookies c', { c })).toMatchObject({ status: 0, stderr: reported, files: { c } });
  expect((await visit('--load-cookies c --save-cookies c', { c })).files.c).toBe(`oops\n${SID}`);
});

test('--no-cookies wins', async () => {
  const result = await visit('--no-cookies --load-cookies c --save-cookies d', { c: SID }, '/echo');
  expect([result.stdout, result.files]).toEqual(['none', { c: SID }]);
});

test.each([
  ['--load-cookies c', 2, 'c: line 1: not valid JSON'],
  ['--cookie absent', 3, 'cannot read absent'],
  ['--save-cookies no/c', 3, 'cannot save cookies to no/c: no such file'],
])('%s ends with %i', async (args, status, message) => {
  const files = { c: '{broken' };
  expect(await visit(args, files)).toMatchObject({ status, files, stderr: expect.stringContaining(message) });
});

test('typed cookies stay with the origin that was named', async () => {
  const other = await serve(echo);
  const server = await serve(redirect(other.url('/')));
  const { stdout } = await runNget(['-b', 'a=1; b=2', '-b', 'c=3', '-O-', server.url('/')]);
  expect([server.requests[0].headers.cookie, stdout]).toEqual(['a=1; b=2; c=3', 'none']);
});

test('every chunk carries the cookie', async () => {
  const bytes = seededBytes(4 * 1024 * 1024);
  const server = await serve({ '/big': behindLogin(file(bytes)) });
  const { cwd } = await runNget(['-mc', '3', '-cs', '1', server.url('/big')]);
  expect(readTree(cwd).big.equals(bytes)).toBe(true);
  expect(server.requests.length).toBeGreaterThan(3);
  expect(server.requests.filter(({ headers }) => !headers.cookie)).toHaveLength(1);
});

test('cookies are saved on Ctrl-C', async () => {
  const server = await serve(behindLogin(() => {}));
  const nget = startNget(['--save-cookies', 'c', server.url('/f')]);
  await waitFor(() => server.requests.length === 2);
  expect((await nget.kill('SIGINT')).status).toBe(130);
  expect(readTree(nget.cwd, 'utf8').c).toBe(TITLE + SID);
});
