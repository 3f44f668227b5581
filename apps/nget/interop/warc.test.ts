import { join } from 'node:path';
import { redirect, runNget, seededBytes, serve, startProgram, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';
import { images, links, reply } from '../test/site.js';
import { readWarc, responsesIn } from '../test/warc-records.js';

async function wget(args) {
  const cwd = tempDir();
  return startProgram('wget', ['--no-config', ...args], { cwd, env: { PATH: process.env.PATH, HOME: cwd } })
    .result;
}

const nget = (args) => runNget(['--compat=wget', ...args]);

async function exchangesOf({ cwd }) {
  return (await readWarc(cwd))
    .filter(({ type }) => type === 'request' || type === 'response')
    .map(({ type, path, block, fields }) =>
      [type, path, block.split('\r')[0], fields['warc-payload-digest']].join(' '),
    )
    .sort();
}

test("a mirror has the same records as Wget's, and each deduplicates by the other's index", async () => {
  const server = await serve({
    '/': reply(200, links('/moved', '/missing', '/big.bin') + images('/i.png')),
    '/moved': redirect('/page.html'),
    '/page.html': reply(200, links('/', '/private/x')),
    '/robots.txt': reply(200, 'User-agent: *\nDisallow: /private/\n', 'text/plain'),
    '/big.bin': seededBytes(1_000_000),
    '/i.png': seededBytes(100),
  });
  const args = ['-m', '--warc-file=a', '--warc-cdx', server.url('/')];
  const [theirs, ours] = [await wget(args), await nget(args)];
  expect(await exchangesOf(ours)).toEqual(await exchangesOf(theirs));
  expect(await exchangesOf(ours)).toHaveLength(14);

  const again = await nget([...args, `--warc-dedup=${join(theirs.cwd, 'a.cdx')}`]);
  expect(responsesIn(await readWarc(again.cwd)).map(({ type }) => type)).toEqual(Array(7).fill('revisit'));
  const { stderr } = await wget([...args, `--warc-dedup=${join(ours.cwd, 'a.cdx')}`]);
  expect(stderr.match(/Saving revisit record/g)).toHaveLength(7);
});
