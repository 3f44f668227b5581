import { readTree, runNget, serve } from '@nget/test-server';
import { expect, test } from 'vitest';

test.each([
  ['nget', 'report \\(1\\).pdf', 'report (1).pdf'],
  ['wget', 'report \\(1\\).pdf', 'report (1).pdf'],
  ['nget', 'C:\\dir\\a.txt', 'a.txt'],
])('the %s dialect saves "%s" as %s', async (dialect, offered, name) => {
  const server = await serve((_request, response) =>
    response.writeHead(200, { 'content-disposition': `attachment; filename="${offered}"` }).end('R'),
  );
  const { cwd } = await runNget([`--compat=${dialect}`, '--content-disposition', server.url('/get')]);
  expect(readTree(cwd, 'utf8')).toEqual({ [name]: 'R' });
});
