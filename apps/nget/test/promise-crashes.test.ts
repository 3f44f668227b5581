import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, seededBytes, waitFor } from '@nget/test-server';
import { describe, expect, test } from 'vitest';
import { expectExit, KiB, MiB, MODES, scene } from './promise-support.js';

const bytes = seededBytes(3 * MiB);
const other = seededBytes(bytes.length, 2);
const onWindows = process.platform === 'win32';

/** The spans that the files beside `f` claim to hold. */
function claimed(cwd) {
  try {
    const { done } = JSON.parse(readFileSync(join(cwd, 'f.part.nget'), 'utf8'));
    return done ?? [[0, statSync(join(cwd, 'f.part')).size]];
  } catch {
    return [];
  }
}

const sizeOf = (spans) => spans.reduce((sum, [start, end]) => sum + end - start, 0);

/** Kills a download that holds some of the file. The server then behaves. */
async function killed(mode, oldFiles = {}) {
  const routes = { '/f': file(bytes, { bytesPerSecond: 400 * KiB, stallAfter: 300 * KiB }) };
  const stage = await scene(mode, routes, oldFiles);
  const running = stage.start();
  await waitFor(() => sizeOf(claimed(stage.cwd)) > 50 * KiB);
  await running.kill('SIGKILL');
  routes['/f'] = file(bytes);
  return stage;
}

function receivedBy({ stdout }) {
  const results = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return results.find(({ url }) => url?.endsWith('/f')).received;
}

describe.each(MODES)('in %s', (mode) => {
  test.each(['1', '3'])('after a kill, -c -mc %s fetches only what is missing', async (connections) => {
    const { run, cwd, server, files, expectFiles } = await killed(mode, { f: 'old' });
    const spans = claimed(cwd);
    const left = files();
    expect(String(left.f)).toBe('old');
    for (const span of spans)
      expect(left['f.part'].subarray(...span).equals(bytes.subarray(...span))).toBe(true);

    server.requests.length = 0;
    const result = await run(['-c', '-mc', connections, '--json']);
    expectExit(result, 0);
    expectFiles({ f: bytes });
    expect(receivedBy(result)).toBe(bytes.length - sizeOf(spans));
    // A crawl learns the name of a file from a first response, whose body it drops.
    const requests = server.requests.filter(({ url }) => url === '/f').slice(mode === 'a crawl' ? 1 : 0);
    const starts = requests.map(({ headers }) => Number(/\d+/.exec(headers.range ?? '0')[0]));
    expect(starts.filter((at) => spans.some(([start, end]) => start <= at && at < end))).toEqual([]);
  });

  test('a damaged state means a clean restart', async () => {
    const { run, cwd, expectFiles } = await killed(mode);
    writeFileSync(join(cwd, 'f.part.nget'), '{"format":"nget-part","version":1,"done":[[0,');
    writeFileSync(join(cwd, 'f.part'), other);
    expectExit(await run(['-c']), 0);
    expectFiles({ f: bytes });
  });

  test.each(['-nc', '-N'])('%s does not take what a kill left for the file', async (flag) => {
    const { run, expectFiles } = await killed(mode);
    expectExit(await run([flag]), 0);
    expectFiles({ f: bytes });
  });

  test('two processes on one file take turns', async () => {
    const routes = { '/f': file(bytes, { stallAfter: 100 * KiB }) };
    const { start, cwd, server, expectFiles } = await scene(mode, routes);
    const first = start();
    await waitFor(() => statSync(join(cwd, 'f.part'), { throwIfNoEntry: false }));
    routes['/f'] = file(bytes, { stallAfter: 100 * KiB, bytesPerSecond: 1 * KiB });
    const second = start(['--tries', '30']);
    await waitFor(() => second.stderr.includes('waiting'));
    routes['/f'] = file(other);
    server.dropConnections();
    for (const result of await Promise.all([first.result, second.result])) expectExit(result, 0);
    expectFiles({ f: other });
  });

  test.skipIf(onWindows)('a write that fails is exit 3, and -c goes on from it', async () => {
    const { run, files, expectFiles } = await scene(mode, { '/f': bytes }, { f: 'old' });
    const wrapper = ['sh', '-c', 'ulimit -f 1000 && exec "$@"', 'sh'];
    expectExit(await run([], { wrapper }), 3, /cannot write .*f: file too large/);
    expect(String(files().f)).toBe('old');
    expectExit(await run(['-c']), 0, /resumed/);
    expectFiles({ f: bytes });
  });

  test('a file in the place of the folder is exit 3', async () => {
    const { run, expectFiles } = await scene(mode, { '/f': bytes }, { taken: 'old' });
    expectExit(await run(['-P', 'taken/sub']), 3, /not a directory/);
    expectFiles({ taken: 'old' });
  });

  // Root obeys permissions only once it has given up the right to override them.
  const wrapper = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
  const obeysPermissions = !onWindows && spawnSync('env', [...wrapper, 'true']).status === 0;

  test.runIf(obeysPermissions)('a read-only folder is exit 3', async () => {
    const { run, cwd, expectFiles } = await scene(mode, { '/f': bytes }, { f: 'old' });
    chmodSync(cwd, 0o555);
    const result = await run([], { wrapper });
    chmodSync(cwd, 0o755);
    expectExit(result, 3, /permission denied/);
    expectFiles({ f: 'old' });
  });
});

test.skipIf(onWindows).each(['one stream', 'chunks'])('| head ends %s quietly', async (mode) => {
  const { run, expectFiles } = await scene(mode, { '/f': file(bytes, { stallAfter: 2 * MiB }) });
  const wrapper = ['sh', '-c', '{ "$@"; echo "exit $?" >&2; } | head -c 10', 'sh'];
  const { stdoutBytes, stderr } = await run(['-O', '-'], { wrapper });
  expect([stdoutBytes, stderr]).toEqual([bytes.subarray(0, 10), 'exit 3\n']);
  expectFiles({});
});

test('a closed pipe ends a crawl that prints to it, without a trace', async () => {
  const { start, files } = await scene('a crawl', { '/f': bytes });
  const running = start(['-q', '-S']);
  running.child.stdout.destroy();
  const { status, stderr } = await running.result;
  expect(stderr).toBe('');
  expect(status === 3 || (status === 0 && files().f.equals(bytes))).toBe(true);
});
