import { createHash } from 'node:crypto';
import {
  appendFileSync,
  createReadStream,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import {
  readTree,
  runNget,
  seededBytes,
  startNget,
  startNginx,
  tempDir,
  testAuthority,
  waitFor,
} from '@nget/test-server';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

const MiB = 2 ** 20;
const GiB = 2 ** 30;
const timeoutMs = 240_000;

let root: string;
let bigDigest: string;

beforeAll(() => {
  root = tempDir();
  const hash = createHash('sha1');
  for (let offset = 0; offset < GiB; offset += 16 * MiB) {
    const piece = seededBytes(16 * MiB, offset);
    hash.update(piece);
    appendFileSync(join(root, 'big.bin'), piece);
  }
  bigDigest = hash.digest('hex');
});

afterAll(() => rmSync(root, { recursive: true, force: true }));

async function expectOnlyBigFile(dir) {
  expect(readdirSync(dir)).toEqual(['big.bin']);
  const hash = createHash('sha1');
  for await (const chunk of createReadStream(join(dir, 'big.bin'), { highWaterMark: MiB }))
    hash.update(chunk);
  expect(hash.digest('hex')).toBe(bigDigest);
}

describe.each([
  { mode: 'in one stream', flags: [], megabytes: 120, connections: 1 },
  { mode: 'with -mc 8', flags: ['-mc', '8'], megabytes: 200, connections: 8 },
])('1 GiB from nginx $mode', ({ flags, megabytes, connections }) => {
  it.for(['http', 'https'])(`comes whole over %s in under ${megabytes} MB`, async (scheme, { annotate }) => {
    const nginx = await startNginx({ root });
    const url = scheme === 'https' ? nginx.secureUrl('/big.bin') : nginx.url('/big.bin');
    const report = join(tempDir(), 'peak-kib');
    const { status, stderr, cwd } = await runNget([...flags, url], {
      wrapper: ['time', '--format=%M', `--output=${report}`],
      env: { NODE_EXTRA_CA_CERTS: testAuthority().certFile() },
      timeoutMs,
    });
    expect(status, stderr).toBe(0);
    await expectOnlyBigFile(cwd);
    expect(nginx.requests().length).toBeGreaterThanOrEqual(connections);
    const peak = (Number(readFileSync(report, 'utf8')) * 1024) / 1e6;
    await annotate(`peak memory ${peak.toFixed(0)} MB`);
    expect(peak).toBeLessThan(megabytes);
  });

  it('resumes with -c after Ctrl-C', async () => {
    // While this file exists, nginx is slow enough for the signal to come mid-way on any machine.
    const brake = join(tempDir(), 'brake');
    writeFileSync(brake, '');
    const log = join(tempDir(), 'second-run.log');
    const nginx = await startNginx({
      root,
      httpConfig: 'log_format size $body_bytes_sent;',
      config: `access_log ${log} size if=$http_x_run;
        location / { if (-f ${brake}) { limit_rate ${32 / connections}m; } }`,
    });
    const args = [...flags, nginx.url('/big.bin')];

    const first = startNget(args, { timeoutMs });
    const { cwd } = first;
    // The file may be sparse or preallocated, so its size says little.
    const written = () =>
      Number(/wchar: (\d+)/.exec(readFileSync(`/proc/${first.child.pid}/io`, 'utf8'))?.[1]);
    await waitFor(() => written() > 192 * MiB, timeoutMs);
    expect((await first.kill('SIGINT')).status).toBe(130);
    expect(readdirSync(cwd)).toContain('big.bin.part');
    expect(readdirSync(cwd)).not.toContain('big.bin');

    rmSync(brake);
    const { status, stderr } = await runNget(['-c', '--header', 'X-Run: second', ...args], {
      cwd,
      timeoutMs,
    });
    expect(status, stderr).toBe(0);
    await expectOnlyBigFile(cwd);
    const resent = readFileSync(log, 'utf8')
      .split('\n')
      .reduce((sum, line) => sum + Number(line), 0);
    expect(resent).toBeLessThan(GiB - 64 * MiB);
  });
});

it('a list of 10,000 files comes whole from nginx', async () => {
  const names = Array.from({ length: 10_000 }, (_, index) => `${index}.bin`);
  const contentOf = (name) => seededBytes(8192, name);
  mkdirSync(join(root, 'small'));
  for (const name of names) writeFileSync(join(root, 'small', name), contentOf(name));
  const nginx = await startNginx({ root });
  const stdin = names.map((name) => `${nginx.url(`/small/${name}`)}\n`).join('');
  const { status, stderr, cwd } = await runNget(['-i', '-', '-mc', '8'], { stdin, timeoutMs });
  expect(status, stderr.slice(-2000)).toBe(0);
  const tree = readTree(cwd);
  expect(Object.keys(tree)).toHaveLength(names.length);
  expect(names.filter((name) => !tree[name]?.equals(contentOf(name)))).toEqual([]);
  expect(nginx.requests()).toHaveLength(names.length);
});
