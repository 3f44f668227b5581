// The set-up scripts are JavaScript because they run before any compiler is installed.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/**
 * @param {string[]} groups
 * @returns {string[]} the folders of the workspace's packages
 */
export function packageFolders(groups) {
  return groups
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')));
}

/**
 * @param {string} folder
 * @returns {{ name: string, version: string, dependencies?: Record<string, string> }}
 */
export function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** @returns {import('node:child_process').SpawnOptions} */
function toolOptions() {
  // What npm passes down to a script (a prefix, --global, a log level) would misdirect pnpm.
  const inherited = /^npm_config_(global|prefix|local_prefix|loglevel)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  const pathName = Object.keys(env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  env[pathName] = [join(root, 'node_modules', '.bin'), env[pathName]].join(delimiter);
  return { cwd: root, env, shell: process.platform === 'win32' };
}

/**
 * Runs a program in the workspace, with its installed tools on PATH.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').StdioOptions} stdio
 * @returns {number} its exit status
 */
export function runTool(program, args, stdio) {
  const { status, error } = spawnSync(program, args, { ...toolOptions(), stdio });
  if (error) console.error(`Cannot run ${program}: ${error.message}`);
  return status ?? 1;
}

/**
 * Like `runTool`, for programs that run side by side.
 * @param {string} program
 * @param {string[]} args
 * @returns {Promise<number>} its exit status
 */
export async function startTool(program, args) {
  const [status] = await once(spawn(program, args, { ...toolOptions(), stdio: 'inherit' }), 'close');
  return status ?? 1;
}

/**
 * Runs the pnpm that package.json pins, whether or not one is installed.
 * @param {string[]} args
 * @param {import('node:child_process').StdioOptions} stdio
 * @returns {number} its exit status
 */
export function runPnpm(args, stdio) {
  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const npmFlags = ['--yes', '--prefer-offline', '--loglevel=error', `--package=${packageManager}`];
  return runTool('npm', ['exec', ...npmFlags, '--', 'pnpm', '--loglevel=info', ...args], stdio);
}
