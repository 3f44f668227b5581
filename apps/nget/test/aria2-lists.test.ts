import { createHash } from 'node:crypto';
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { file, readTree, runNget, seededBytes, serve, tempDir } from '@nget/test-server';
import { describe, expect, test } from 'vitest';

const sha1 = (data) => createHash('sha1').update(data).digest('hex');
const redirect = (location) => (_request, response) => void response.writeHead(302, { location }).end();

describe.each([[[]], [['--compat=wget']]])('with %j', (dialect) => {
  test('options and mirrors stand beside rows with a name', async () => {
    const server = await serve({ '/a': 'a', '/b': 'b', '/c': 'c', '/d': 'd', '/e': 'e' });
    const input = `${server.url('/a')}\n  dir=old/files\n  out=a.tar.bz2
${server.url('/gone/b')}\t${server.url('/b')}
${server.url('/c')}\tnamed\t${server.url('/comment')}
${server.url('/d')}\n\tdir=only\n\tchecksum=sha-1=${sha1('d')}
${server.url('/e')}\n out=wrong\n checksum=sha-1=${sha1('other')}\n`;
    const { status, cwd } = await runNget([...dialect, '-P', 'p', '-i', '-'], { stdin: input });
    expect(readTree(`${cwd}/p`, 'utf8')).toEqual({
      'old/files/a.tar.bz2': 'a',
      b: 'b',
      named: 'c',
      'only/d': 'd',
    });
    expect(status).toBe(1);
  });

  test.each([[[]], [['-r', '-nH', '--no-robots']]])(
    'a list from a server stays in the folder, with %j',
    async (args) => {
      const [outside, cwd] = [tempDir(), tempDir()];
      symlinkSync(outside, join(cwd, 'link'));
      const list = `/f\t${outside}/1\n/f\n dir=${outside}\n/f\n out=a/../../3\n/g\tlink/4\n/f\n dir=in\n out=side\n`;
      const server = await serve({ '/list': list, '/f': 'f', '/g': 'g' });
      const { status, stderr } = await runNget([...dialect, ...args, '-i', server.url('/list')], { cwd });
      expect(status).not.toBe(0);
      expect(stderr.match(/line \d(?=: .* is refused)/g)).toEqual(['line 1', 'line 2', 'line 4']);
      expect([readdirSync(outside), readdirSync(join(cwd, 'in'))]).toEqual([[], ['side']]);
    },
  );
});

test("an entry's headers go to its URL and mirrors, and to no other origin or entry", async () => {
  const other = await serve({ '/f': 'f' });
  const mirror = await serve({ '/m': redirect(other.url('/f')) });
  const first = await serve({ '/next': 'next' });
  const input = `${first.url('/gone')}\t${mirror.url('/m')}\n header=X-Key: 1\n header=Authorization: t\n${first.url('/next')}`;
  expect((await runNget(['-i', '-'], { stdin: input })).status).toBe(0);
  const sent = ({ requests }) =>
    requests.map(({ headers }) => [headers['x-key'], headers.authorization].join(''));
  expect([first, mirror, other].map(sent)).toEqual([['1t', ''], ['1t'], ['']]);
});

test("every chunk carries the entry's headers", async () => {
  const server = await serve(file(seededBytes(4 * 1024 * 1024)));
  const input = `${server.url('/f')}\n header=X-Key: 1\n`;
  expect((await runNget(['-i', '-', '-mc', '3'], { stdin: input })).status).toBe(0);
  expect(server.requests.length).toBeGreaterThan(1);
  expect(server.requests.filter(({ headers }) => headers['x-key'] !== '1')).toEqual([]);
});
