import { execFileSync } from 'node:child_process';
import { lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readTree, startProgram, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';

const bin = join(import.meta.dirname, '../bin/nget-convert-cookiefile.js');
const run = (args, stdin, cwd = tempDir()) =>
  startProgram(process.execPath, [bin, ...args.split(' ')], { cwd, stdin }).result;
const TEXT = '# Netscape HTTP Cookie File\n\n#HttpOnly_.a.test\tTRUE\t/\tTRUE\t0\tsid\tgröße\n';

test('converts there and back, to a private file', async () => {
  const { cwd } = await run('--text-to-json --in - --out jar', TEXT);
  expect(JSON.parse(readTree(cwd, 'utf8').jar)['a.test']['/'].sid.value).toBe('größe');
  expect(statSync(join(cwd, 'jar')).mode & 0o777).toBe(0o600);
  expect((await run('--in jar --out -', '', cwd)).stdout).toBe(TEXT);
  const plain = await run('--json-to-text --plain-http-only --in jar --out -', '', cwd);
  expect(plain.stdout).toBe(TEXT.replace('#HttpOnly_', ''));
});

test('bytes that are not UTF-8 pass through, with a warning', async () => {
  const bytes = Buffer.from(TEXT, 'latin1');
  const { cwd, stderr } = await run('--in - --out jar', bytes);
  expect(stderr).toContain('not UTF-8');
  expect((await run('--in jar --out -', '', cwd)).stdoutBytes).toEqual(bytes);
});

test('a bad line leaves the old file, unless it is to be skipped', async () => {
  const cwd = tempDir();
  writeFileSync(join(cwd, 'jar'), 'old');
  const reported = expect.stringContaining('line 4: expected 7 fields');
  expect(await run('--in - --out jar', `${TEXT}oops`, cwd)).toMatchObject({ status: 1, stderr: reported });
  expect(readTree(cwd, 'utf8')).toEqual({ jar: 'old' });
  expect(await run('--skip-invalid --in - --out jar', `${TEXT}oops`, cwd)).toMatchObject({
    status: 0,
    stderr: reported,
  });
  expect(readTree(cwd, 'utf8').jar).toContain('sid');
});

test('follows a link and writes into a FIFO', async () => {
  const cwd = tempDir();
  symlinkSync('real', join(cwd, 'link'));
  await run('--json-to-text --in - --out link', TEXT, cwd);
  expect(lstatSync(join(cwd, 'link')).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(cwd, 'real'), 'utf8')).toBe(TEXT);
  execFileSync('mkfifo', [join(cwd, 'pipe')]);
  const [text] = await Promise.all([
    readFile(join(cwd, 'pipe'), 'utf8'),
    run('--json-to-text --in - --out pipe', TEXT, cwd),
  ]);
  expect(text).toBe(TEXT);
});

test('takes plain arguments, a domain for a bare header, and a format', async () => {
  const missing = await run('- -', 'a=1');
  expect(missing).toMatchObject({ status: 1, stderr: expect.stringContaining('give one with --domain') });
  const { cwd } = await run('--domain a.test - c.txt', 'Cookie: a=1');
  expect(readTree(cwd, 'utf8')['c.txt']).toContain('a.test\tFALSE\t/\tFALSE\t0\ta\t1\n');
  expect(JSON.parse((await run('c.txt - --to playwright', '', cwd)).stdout)).toMatchObject({
    cookies: [{ name: 'a', value: '1', domain: 'a.test', expires: -1, sameSite: 'Lax' }],
    origins: [],
  });
});

test.each([
  ['a b c', 2, /one file to read/],
  ['--to yaml - -', 2, /--to must be one of/],
  ['--cookies-from-browser firefox a b', 2, /only the file to write/],
  ['--domain b.test - -', 0, /holds no cookies for b.test/],
  ['-h', 0, /^Usage/],
  ['-V', 0, /^\d+\.\d+\.\d+/],
  ['--in -', 2, /--out needs a file/],
  ['--frob', 2, /--frob/],
  ['--json-to-text --text-to-json --in - --out -', 2, /either/],
  ['--in absent --out -', 3, /cannot read absent: no such file/],
  ['--in - --out no/jar', 3, /cannot write no\/jar: no such file/],
  ['--in - --out jar', 0, /sid is set twice for a.test/],
])('%s ends with %i', async (args, status, message) => {
  const result = await run(args, TEXT + TEXT);
  expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringMatching(message)]);
});
