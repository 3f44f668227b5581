import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { file, ngetPath, readTree, seededBytes, serve, startProgram, tempDir } from '@nget/test-server';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const zstd = (input: Buffer | string, ...args: string[]) =>
  execFileSync('zstd', ['-c', ...args], { input, maxBuffer: 1 << 26 });

const noise = seededBytes(200_000);
/** Stored, entropy-coded and run-length blocks, and a match that lies far back. */
const plain = Buffer.concat([noise, Buffer.from(noise.toString('hex')), Buffer.alloc(3_000_000), noise]);
const SETTINGS = [
  ['--fast=5'],
  ['-1', '--no-check'],
  ['-3', `--stream-size=${plain.length}`],
  ['-19'],
  ['--long=27'],
];
const frames = SETTINGS.map((args) => zstd(plain, ...args));
const whole = zstd(plain);
const flipped = (at: number) => Buffer.from(whole).fill(~(whole[at] as number), at, at + 1);

let scratch = '';
const nodes = { 'this Node': process.execPath, 'Node 24.16': '' };

// Its own zstd decoder stops after one frame, and accepts a cut one.
beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), 'nget-node-'));
  const name = `node-${process.platform}-${process.arch}`;
  writeFileSync(join(scratch, 'package.json'), '{ "private": true }');
  const flags = ['--prefix', scratch, '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync('npm', ['install', `${name}@24.16`, ...flags], { cwd: scratch });
  nodes['Node 24.16'] = join(scratch, 'node_modules', name, 'bin/node');
  expect(String(execFileSync(nodes['Node 24.16'], ['--version']))).toMatch(/^v24\.16\./);
}, 600_000);
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe.each(Object.keys(nodes))('on %s', (node) => {
  describe.each([
    ['nget', ['-H', 'Accept-Encoding: gzip, br, zstd']],
    ['Wget', ['--compat=wget', '--compression=auto']],
  ])('in the dialect of %s', (_dialect, args) => {
    async function download(bytes: Buffer) {
      const server = await serve(file(bytes, { headers: { 'content-encoding': 'zstd' } }));
      const cwd = tempDir();
      const options = { cwd, env: { HOME: tempDir() } };
      const { status } = await startProgram(nodes[node], [ngetPath, ...args, server.url('/a')], options)
        .result;
      return { status, files: readTree(cwd) };
    }

    test.each([
      ['two small frames', Buffer.concat([zstd('one'), zstd('two')]), Buffer.from('onetwo')],
      ['frames of every level', Buffer.concat(frames), Buffer.concat(frames.map(() => plain))],
    ])('decodes %s', async (_name, bytes, expected) => {
      const { status, files } = await download(bytes);
      expect([status, files.a?.equals(expected)]).toEqual([0, true]);
    });

    test.each([
      ['a cut frame', whole.subarray(0, whole.length >> 1)],
      ['damaged data', flipped(300_000)],
      ['a wrong checksum', flipped(whole.length - 1)],
    ])('keeps nothing of %s', async (_name, bytes) => {
      const { status, files } = await download(bytes);
      expect([status, Object.keys(files)]).toEqual([7, []]);
    });
  });
});
