import { readTree, serve, startNget, waitFor } from '@nget/test-server';
import { expect, test } from 'vitest';

test.skipIf(process.platform === 'win32').each([
  ['SIGHUP', 'nget', 'nohup', false],
  ['SIGHUP', 'wget', 'nohup', false],
  ['SIGHUP', 'wget', '', true],
  ['SIGUSR1', 'nget', 'nohup', false],
  ['SIGUSR1', 'wget', 'nohup', true],
] as const)(
  'away from a terminal, %s ends no download: %s dialect %s',
  async (signal, dialect, start, logs) => {
    let finish: (() => void) | undefined;
    const server = await serve((_request, response) => {
      response.writeHead(200, { 'content-length': 10 }).write('01234');
      finish = (): void => void response.end('56789');
    });
    const nget = startNget([`--compat=${dialect}`, server.url('/f')], {
      wrapper: start ? ['env', '_=/usr/bin/nohup', start] : [],
    });
    await waitFor(() => finish !== undefined);
    nget.child.kill(signal);
    if (logs) await waitFor(() => nget.stderr.includes('Redirecting output'));
    finish?.();
    const { status, stderr, cwd } = await nget.result;
    expect([status, readTree(cwd, 'utf8')]).toEqual([
      0,
      { f: '0123456789', ...(logs && { 'wget-log': expect.stringContaining('saved') }) },
    ]);
    expect(stderr).not.toMatch(/debugger|inspector/i);
  },
);
