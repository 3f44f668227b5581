import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTree, runNget, serve, startProgram, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';

test('a list gives the files and headers that it gives aria2', async () => {
  const server = await serve((request, response) => {
    response.writeHead(request.url?.startsWith('/gone') ? 404 : 200).end(`${request.headers['x-a']}`);
  });
  const list = join(tempDir(), 'list');
  const text = `@/a\n dir=d/e\n\tout=x y\n# note\n\n header=X-A: 1\n header=X-A: 2
@/gone/m\t@/m\n@/b\n  out = spaced \n@/c\n out=one\n out=two\n@/d\n out=/abs/z\n dir=k
@/e\n out=../up\n dir=k\n@/f\n out="q"\n@/g\n out=\n split=2\n@/h\n dir=only\n@/i\n out=-\n`;
  writeFileSync(list, text.replaceAll('@/', server.url('/')));
  const cwd = tempDir();
  const env = { PATH: process.env.PATH };
  await startProgram('aria2c', ['--no-conf', '-i', list], { cwd, env }).result;
  const own = await runNget(['-i', list]);
  expect(own.status).toBe(0);
  expect(readTree(own.cwd, 'utf8')).toEqual(readTree(cwd, 'utf8'));
});
