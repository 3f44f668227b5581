import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startProgram, tempDir } from '@nget/test-server';
import { afterAll, expect } from 'vitest';
import { root } from '../src/workspace.js';

export const scratch = tempDir();
chmodSync(scratch, 0o755);
afterAll(() => rmSync(scratch, { recursive: true, force: true }), 120_000);

/** npm passes its own settings down to the tests; those of the registry must stay. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?!config_(registry|userconfig|cache|cafile))|^(NODE_PATH|INIT_CWD)$/i.test(name),
  ),
);

export async function run(cwd, program, args, more = {}) {
  const { status, stdout, stderr } = await startProgram(program, args, {
    cwd,
    env: { ...env, ...more },
    timeoutMs: 0,
  }).result;
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

export const npm = (cwd, ...args) =>
  run(cwd, 'npm', [...args, '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error']);

export async function typeChecks(cwd, source) {
  for (const name of ['use.mts', 'use.cts']) writeFileSync(join(cwd, name), source);
  const types = ['--typeRoots', join(root, 'node_modules/@types'), '--types', 'node'];
  await run(cwd, join(root, 'node_modules/.bin/tsc'), [
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    ...types,
    'use.mts',
    'use.cts',
  ]);
}

export function project(name, manifest = {}) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, ...manifest }));
  return folder;
}
