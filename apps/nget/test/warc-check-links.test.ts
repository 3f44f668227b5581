import { readdirSync } from 'node:fs';
import { redirect, runNget, serve } from '@nget/test-server';
import { expect, test } from 'vitest';
import { links, reply } from './site.js';
import { outline, readWarc } from './warc-records.js';

test('the archive of a link check holds the outside links too, which get no secrets', async () => {
  const other = await serve({ '/moved': redirect('/file'), '/file': 'their file' });
  const away = (path) => other.url(path).replace('127.0.0.1', 'localhost');
  const site = await serve({ '/': reply(200, links('/own', away('/moved'), away('/gone'))), '/own': 'own' });
  const secrets = ['--user', 'me:x', '--auth-no-challenge', '-H', 'X-Key: x', '-b', 'a=b'];
  const { status, stdout, cwd } = await runNget([
    '--check-links',
    '--warc-file=a',
    ...secrets,
    site.url('/'),
  ]);

  expect(status).toBe(8);
  expect(stdout).toContain(away('/gone'));
  expect(readdirSync(cwd)).toEqual(['a.warc.gz']);
  const records = await readWarc(cwd);
  expect(outline(records).sort()).toEqual([
    '200 /',
    '200 /file',
    '200 /own',
    '302 /moved',
    '404 /gone',
    '404 /robots.txt',
  ]);
  expect(records.findLast(({ path }) => path === '/file').block).toMatch(/their file$/);
  expect(site.requests[0].headers['x-key']).toBe('x');
  for (const { headers } of other.requests)
    expect(Object.keys(headers).join()).not.toMatch(/cookie|authorization|x-key|referer/);
});
