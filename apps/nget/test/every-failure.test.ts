import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, runNget, serve, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';
import { download } from '../src/index.js';

async function stage() {
  const cwd = tempDir();
  const server = await serve({
    // The later volumes of an archive find folders in their place.
    '/blocks': (_request, response) => {
      for (const name of ['00001', '00002', 'meta']) mkdirSync(join(cwd, `w-${name}.warc.gz`));
      response.end('a');
    },
    '/': file('<p>', { type: 'text/html' }),
    '/a': 'a',
    '/robots.txt': 'Sitemap: /sitemap.xml',
    '/sitemap.xml': file(Buffer.from('1f8b08ffffffffffffffffff', 'hex')),
  });
  writeFileSync(join(cwd, 'list'), 'http://me:secret@[\n');
  return { server, cwd };
}

test.each([
  ['a bad URL', () => ({ url: 'http://[' }), { url: 'http://[', code: 'BAD_URL' }],
  ['a bad line', () => ({ inputFile: 'list' }), { url: 'http://[', code: 'BAD_URL' }],
  ['an unreadable list', () => ({ inputFile: 'none' }), { url: 'none', code: 'FILE_IO' }],
  [
    'an unreadable sitemap',
    (server) => ({ url: server.url('/'), recursive: true, sitemaps: true }),
    { url: expect.stringMatching(/sitemap\.xml$/), code: 'OTHER' },
  ],
  [
    'a failed write to an archive',
    (server) => ({ url: server.url('/blocks'), warcFile: 'w', warcMaxSize: '1' }),
    { url: '', code: 'FILE_IO' },
  ],
])('--json and download() report %s', async (_name, optionsFor, expected) => {
  const failuresOf = (results) =>
    results.flatMap(({ url, error }) => (error ? [{ url, code: error.code }] : []));
  const prepare = async () => {
    const { server, cwd } = await stage();
    return { cwd, options: optionsFor(server) };
  };

  const command = await prepare();
  const flags = Object.entries(command.options).map(
    ([key, value]) => `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}${value === true ? '' : `=${value}`}`,
  );
  const { status, stdout, stderr } = await runNget(['-q', '--json', ...flags], { cwd: command.cwd });
  expect([status > 0, stderr, stdout.includes('secret')]).toEqual([true, '', false]);
  expect(
    failuresOf(
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ),
  ).toContainEqual(expected);

  const call = await prepare();
  expect(failuresOf(await download({ ...call.options, cwd: call.cwd, env: {} }))).toContainEqual(expected);
});

test('a run that cannot start has a line too, and under -q no message', async () => {
  const { server } = await stage();
  const { status, stdout, stderr } = await runNget(['-q', '--json', '--headers', 'none', server.url('/a')]);
  expect([status, stderr, JSON.parse(stdout).error.code]).toEqual([3, '', 'FILE_IO']);
});

test('under --check-links such a line has the fields of a broken link', async () => {
  const { stdout } = await runNget(['--check-links', '--json', 'http://[']);
  expect(JSON.parse(stdout)).toMatchObject({ url: 'http://[', error: { code: 'BAD_URL' }, pages: [] });
});
