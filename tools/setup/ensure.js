// Installs and builds, each only when its inputs have changed.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFolders, root, runPnpm, runTool } from './workspace.js';

/**
 * stdin and stdout belong to the command that runs after set-up.
 * @type {import('node:child_process').StdioOptions}
 */
const toStderr = ['ignore', 2, 2];

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return readdirSync(path).flatMap((name) => filesUnder(join(path, name)));
}

/**
 * @param {string[]} paths
 * @returns {string}
 */
function fingerprint(paths) {
  const hash = createHash('sha1');
  for (const file of paths.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

/**
 * @param {string} step
 * @param {string[]} inputs
 * @param {string[]} outputs
 * @param {() => number} run
 * @returns {void}
 */
function whenStale(step, inputs, outputs, run) {
  const stamp = join(root, 'node_modules', `.nget-${step}`);
  const current = fingerprint(inputs);
  if ([stamp, ...outputs].every(existsSync) && readFileSync(stamp, 'utf8') === current) return;
  rmSync(stamp, { force: true });
  if (run() !== 0) {
    console.error(`nget: the ${step} step of set-up failed; its output is above.`);
    process.exit(1);
  }
  writeFileSync(stamp, current);
}

/** @returns {void} */
export function ensureInstalled() {
  const manifests = [root, ...packageFolders(['apps', 'packages', 'tools'])].map((folder) =>
    join(folder, 'package.json'),
  );
  const flags = ['--frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false'];
  whenStale('install', [join(root, 'pnpm-lock.yaml'), ...manifests], [], () =>
    runPnpm(['install', ...flags], toStderr),
  );
}

/** @returns {void} */
export function ensureBuilt() {
  ensureInstalled();
  const folders = packageFolders(['apps', 'packages']);
  const inputs = [
    ...['pnpm-lock.yaml', 'tsconfig.base.json', 'tools/setup', 'apps/nget/bin'].map((path) =>
      join(root, path),
    ),
    ...folders.flatMap((folder) => [join(folder, 'src'), join(folder, 'package.json')]),
  ];
  const outputs = [join(root, 'apps/nget/bundle'), ...folders.map((folder) => join(folder, 'dist'))];
  whenStale('build', inputs, outputs, () => runTool('node', ['tools/setup/build.js'], toStderr));
}
