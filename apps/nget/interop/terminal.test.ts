import { file, ngetPath, readTree, runNget, serve, startProgram, tempDir, waitFor } from '@nget/test-server';
import { expect, test } from 'vitest';

const WHOLE = '0123456789';

/** Runs a download under `script`, and closes that terminal halfway. `onHangUp` is what the shell then does. */
async function closeTerminal(command: string, onHangUp: string, ends: boolean) {
  let finish: (() => void) | undefined;
  const server = await serve((request, response, recorded) => {
    if (finish) return file(WHOLE)(request, response, recorded);
    response.writeHead(200, { 'content-length': WHOLE.length }).write(WHOLE.slice(0, 5));
    finish = (): void => void response.end(WHOLE.slice(5));
  });
  const cwd = tempDir();
  const files = (): Record<string, string> => readTree(cwd, 'utf8');
  const line = command.replace('nget', `"${process.execPath}" "${ngetPath}" ${server.url('/f')}`);
  const shell = `trap '${onHangUp}; : >hung-up' HUP; ${line} & sleep 50 & nap=$!; wait $nap; kill $nap; wait %1; echo $? >status`;
  const env = { PATH: process.env.PATH, SHELL: '/bin/bash' };
  const terminal = startProgram('script', ['-qc', shell, '/dev/null'], { cwd, env, stdin: null });
  await waitFor(() => (files()['f.part'] ?? files().f) === WHOLE.slice(0, 5));
  await terminal.kill('SIGKILL');
  await waitFor(() => 'hung-up' in files());
  if (ends) finish?.();
  await waitFor(() => Boolean(files().status));
  return { cwd, url: server.url('/f'), files };
}

test.each([
  ['under nohup', 'nohup nget', 'kill -HUP %1'],
  ['with only its input from the terminal', 'nget </dev/tty >log 2>&1', 'kill -HUP %1'],
  ['if the shell sends no SIGHUP', 'nget', ':'],
])('a download outlives its terminal %s', async (_name, command, onHangUp) => {
  const { files } = await closeTerminal(command, onHangUp, true);
  expect(files()).toMatchObject({ f: WHOLE, status: '0\n' });
});

test("in Wget's dialect a hang-up moves the messages to wget-log", async () => {
  const { files } = await closeTerminal(
    'nget --compat=wget',
    'kill -HUP %1; until [ -e wget-log ]; do sleep 0.05; done',
    true,
  );
  expect(files()).toMatchObject({
    f: WHOLE,
    status: '0\n',
    'wget-log': expect.stringContaining('saved [10/10]'),
  });
});

test('otherwise a hang-up interrupts it, and -c goes on', async () => {
  const { cwd, url, files } = await closeTerminal('nget', 'kill -HUP %1', false);
  expect(files()).toMatchObject({ 'f.part': '01234', status: '129\n' });
  expect((await runNget(['-c', url], { cwd })).status).toBe(0);
  expect(files().f).toBe(WHOLE);
});
