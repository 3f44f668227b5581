import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTree, runNget, serve, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';

async function run(content, args) {
  const server = await serve({
    '/': (_request, response) => response.writeHead(200, { 'set-cookie': 'new=1' }).end(),
  });
  const cwd = tempDir();
  writeFileSync(join(cwd, 'c'), content);
  const result = await runNget(['-O-', ...args.split(' '), server.url('/')], { cwd });
  expect(readTree(cwd, 'utf8')).toEqual({ c: content });
  return { ...result, sent: server.requests[0]?.headers.cookie };
}

test.each([
  'Cookie: a=1',
  'Set-Cookie3: a=1; domain="127.0.0.1"',
  'a\t1\t127.0.0.1\t/\tSession',
  '[{"Name": "a", "Value": "1", "Host": "127.0.0.1"}]',
  '{"log": {"entries": [{"request": {"url": "http://127.0.0.1/", "cookies": [{"name": "a", "value": "1"}]}}]}}',
])('%j is sent, and stays as it was', async (content) => {
  expect(await run(content, '--load-cookies c --cookies-for 127.0.0.1')).toMatchObject({
    status: 0,
    sent: 'a=1',
  });
});

test.each([
  ['--load-cookies c', 'give one with --cookies-for'],
  ['-b c --cookie-jar c --cookies-for a.test', 'a format that is only read'],
  ['--cookies-for a.test', '--cookies-for needs'],
  ['--cookies-from-browser firefox', 'found no profile of Firefox'],
])('%s is refused', async (args, message) => {
  expect(await run('a=1', args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
