import { file, runNget, serve, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';

test.runIf(process.platform === 'linux').each([
  [[], /needs Chromium, Chrome or Edge.*apt install chromium/],
  [['--render-browser', './absent'], /there is no program .\/absent/],
  [['--render-browser', '/bin/false'], /cannot start \/bin\/false/],
])('without a browser, --render %j says why and asks for nothing', async (args, message) => {
  const server = await serve({});
  const { status, stderr } = await runNget(['--render', ...args, server.url('/')], {
    env: { PATH: tempDir() },
  });
  expect([status, server.requests.length]).toEqual([1, 0]);
  expect(stderr).toMatch(message);
});

test.each([
  [
    '<title>An app of some length</title><div id=root>Loading</div><noscript>Turn on JavaScript to use this app</noscript>',
    true,
  ],
  ['<p>This page says what it has to say without any script.', false],
  ['<a href=/app.js>on</a>', false],
])('a plain crawl of %s suggests --render: %s', async (html, suggests) => {
  const server = await serve({
    '/': file(`${html}<script type=module src=/app.js></script>`, { type: 'text/html' }),
    '/app.js': '',
  });
  const { status, stderr } = await runNget(['-m', server.url('/')]);
  expect([status, stderr.includes('--render')]).toEqual([0, suggests]);
});
