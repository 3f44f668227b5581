import { runNget, serve } from '@nget/test-server';
import { expect, test } from 'vitest';

test.each([
  [['-LO'], 2, '-O takes a file name'],
  [['--data-binary', 'x'], 2, '--body-data and --body-file'],
  [['--max-time', '5'], 2, '--timeout'],
  [['-d', '@data.json'], 0, '--post-file NAME sends the file'],
  [['-r', '-A', '*.pdf'], 0, '--accept chooses files'],
  [['-m', '-A', 'jpg,png'], 0, '--accept chooses files'],
])('%j, as curl or Wget take it, is met with a hint', async (args, expected, hint) => {
  const server = await serve({ '/a': 'a' });
  const { status, stderr } = await runNget([...args, server.url('/a')]);
  expect(stderr).toContain(hint);
  expect(status).toBe(expected);
});

test('a real user agent and a form earn no hint', async () => {
  const server = await serve({ '/a': 'a' });
  const { status, stderr } = await runNget(['-r', '-A', 'bot/1.0', '-d', '@a=b', server.url('/a')]);
  expect(stderr).not.toMatch(/--accept|--post-file/);
  expect(status).toBe(0);
});
