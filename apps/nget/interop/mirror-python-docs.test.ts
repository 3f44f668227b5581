import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runNget, startChromium, startNginx, startProgram, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';
import { checkLocalLinks, filesIn } from './support/local-links.js';
import { looksSame, viewOf } from './support/view.js';

const DOCS = '/usr/share/doc/python3.11/html';
const SAMPLE = [
  'index.html',
  'tutorial/introduction.html',
  'library/turtle.html',
  'library/pathlib.html',
  'howto/logging.html',
  'py-modindex.html',
];
/** Files whose names a script puts together, which no crawler of markup finds. */
const COMPUTED: Record<string, string[]> = { 'py-modindex.html': ['_static/plus.png'] };
const timeoutMs = 120_000;

test("a mirror of Python's manual is whole, and works offline", { timeout: 600_000 }, async () => {
  const nginx = await startNginx({ root: DOCS });
  const start = nginx.url('/index.html');
  const host = new URL(start).host;

  const ours = await runNget(['-m', '-p', '-np', '-mc', '8', start], { timeoutMs });
  const requests = nginx.requests().filter(({ url }) => url !== '/robots.txt');
  const missing = requests.filter(({ status }) => status === 404).map(({ url }) => nginx.url(url));
  expect(ours.status, ours.stderr).toBe(missing.length > 0 ? 8 : 0);
  expect(new Set(requests.map(({ url }) => url)).size).toBe(requests.length);
  const copy = join(ours.cwd, host);
  const files = filesIn(copy);

  const wgetArgs = ['--no-config', '--no-proxy', '--no-hsts', '-q', '-m', '-p', '-np', '-E', start];
  const theirs = await startProgram('wget', wgetArgs, { cwd: tempDir(), timeoutMs }).result;
  expect(theirs.status).toBe(ours.status);
  const wgetFiles = filesIn(join(theirs.cwd, host));
  expect(wgetFiles.length).toBeGreaterThan(500);
  expect(wgetFiles.filter((path) => !files.includes(path))).toEqual([]);
  const altered = files
    .filter((path) => !/\.(html|css|svg)$/.test(path))
    .filter(
      (path) => !readFileSync(join(copy, path)).equals(readFileSync(join(DOCS, path.replace(/\?.*/, '')))),
    );
  expect(altered).toEqual([]);

  const browser = await startChromium();
  const { checked, dangling, remote } = await checkLocalLinks(browser, copy);
  expect(dangling).toEqual([]);
  expect(checked).toBeGreaterThan(10_000);
  expect([...remote].filter((url) => url.startsWith(`${nginx.origin}/`)).sort()).toEqual(missing.sort());

  const live = [];
  for (const path of SAMPLE) {
    const tab = await browser.open(nginx.url(`/${path}`), [nginx.origin]);
    live.push({ path, tab, view: await viewOf(tab, `python live ${path}`) });
    await tab.close();
  }
  await nginx.close();

  for (const { path, tab: original, view } of live) {
    const tab = await browser.open(pathToFileURL(join(copy, path)).href);
    const { text, picture } = await viewOf(tab, `python copy ${path}`);
    expect
      .soft(
        [...new Set(tab.failures)].filter((url) => !original.failures.includes(url)),
        path,
      )
      .toEqual((COMPUTED[path] ?? []).map((file) => pathToFileURL(join(copy, file)).href));
    expect.soft(tab.errors, path).toEqual(original.errors);
    expect.soft(text, path).toBe(view.text);
    expect.soft(await looksSame(tab, picture, view.picture), `${path} looks the same`).toBe(!COMPUTED[path]);
    await tab.close();
  }
});
