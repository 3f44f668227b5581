import { createHash } from 'node:crypto';
import { cpSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { readTree, startProgram } from '@nget/test-server';

// The generators are large, so they are no part of the workspace: each is pinned here, and installed when first used.
const FIXTURE = join(import.meta.dirname, '../fixtures/generators');

const BUILDS = {
  vite: { command: 'vite/bin/vite.js', output: 'dist' },
  vitepress: { command: 'vitepress/bin/vitepress.js', output: '.vitepress/dist' },
  next: { command: 'next/dist/bin/next', output: 'out' },
};

async function run(program: string, args: string[], cwd: string): Promise<void> {
  const env = { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' };
  const { status, stdout, stderr } = await startProgram(program, args, { cwd, env, timeoutMs: 400_000 })
    .result;
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stdout}${stderr}`);
}

/** The folder of the site that a generator builds. It is kept until the fixture changes. */
export async function generate(name: keyof typeof BUILDS): Promise<string> {
  const hash = createHash('sha256')
    .update(JSON.stringify(readTree(FIXTURE, 'utf8')))
    .digest('hex');
  const root = join(tmpdir(), `nget-generators-${userInfo().uid}-${hash.slice(0, 12)}`);
  const once = async (step: string, work: () => Promise<void>): Promise<void> => {
    if (existsSync(join(root, `${step}.done`))) return;
    await work();
    writeFileSync(join(root, `${step}.done`), '');
  };
  await once('install', () => {
    rmSync(root, { recursive: true, force: true });
    cpSync(FIXTURE, root, { recursive: true });
    return run('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline'], root);
  });
  const { command, output } = BUILDS[name];
  await once(name, () =>
    run(process.execPath, [join(root, 'node_modules', command), 'build'], join(root, name)),
  );
  return join(root, name, output);
}
