import { readTree, serve, startNget, waitFor } from '@nget/test-server';
import { expect, test } from 'vitest';

test.skipIf(process.platform === 'win32').each([
  ['SIGHUP', 'nget'],
  ['SIGHUP', 'wget'],
  ['SIGUSR1', 'nget'],
  ['SIGUSR1', 'wget'],
] as const)('away from a terminal, %s changes nothing in the %s dialect', async (signal, dialect) => {
  let finish: (() => void) | undefined;
  const server = await serve((_request, response) => {
    response.writeHead(200, { 'content-length': 10 }).write('01234');
    finish = (): void => void response.end('56789');
  });
  const nget = startNget([`--compat=${dialect}`, server.url('/f')], { wrapper: ['nohup'] });
  await waitFor(() => finish !== undefined);
  nget.child.kill(signal);
  finish?.();
  const { status, stderr, cwd } = await nget.result;
  expect([status, readTree(cwd, 'utf8')]).toEqual([0, { f: '0123456789' }]);
  expect(stderr).not.toMatch(/debugger|inspector/i);
});
