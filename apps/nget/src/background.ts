import { spawn } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { RunContext } from './context.js';
import { writeFailure } from './input/source.js';
import type { Options } from './options/table.js';

/** Tells the copy in the background that it is the copy. */
export const IN_BACKGROUND = 'NGET_IN_BACKGROUND';

function newLog(cwd: string): string {
  let name = 'wget-log';
  for (let number = 1; existsSync(resolve(cwd, name)); number++) name = `wget-log.${number}`;
  try {
    writeFileSync(resolve(cwd, name), '', { flag: 'wx' });
  } catch (error) {
    throw writeFailure(name, error);
  }
  return name;
}

/** Starts the same command again, apart from the terminal. */
export function startInBackground(
  launcher: string,
  args: readonly string[],
  options: Options,
  context: RunContext,
): void {
  const { cwd, env, stdout } = context;
  const hasLog = options.outputFile || options.appendOutput || (options.quiet && !options.serverResponse);
  const log = hasLog ? undefined : newLog(cwd);
  const words = [launcher, ...(log ? [`--output-file=${log}`] : []), ...args];
  const child = spawn(process.execPath, words, {
    cwd,
    env: { ...env, [IN_BACKGROUND]: '1' },
    detached: true,
    stdio: 'ignore',
  });
  child.unref();
  stdout.write(
    `Continuing in background, pid ${child.pid}.\n${log ? `Output will be written to '${log}'.\n` : ''}`,
  );
}
