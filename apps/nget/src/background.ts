import { spawn } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { resolve } from 'node:path';
import { writeFailure } from '@nget/stores/internal';
import type { RunContext } from './context.js';
import type { Options } from './options/table.js';
import { freeLogName } from './report/log-file.js';
import { quoted } from './report/printable.js';

/** Tells the copy in the background that it is the copy. */
export const IN_BACKGROUND = 'NGET_IN_BACKGROUND';

function openFor(name: string, cwd: string, flags: string): number {
  try {
    return openSync(resolve(cwd, name), flags);
  } catch (error) {
    throw writeFailure(name, error);
  }
}

/** Starts the same command again, apart from the terminal. */
export function startInBackground(
  command: readonly string[],
  args: readonly string[],
  options: Options,
  context: RunContext,
): void {
  const { cwd, env, stdout } = context;
  const named = options.appendOutput ?? options.outputFile;
  const log = named || (options.quiet && !options.serverResponse) ? undefined : freeLogName(cwd);
  const path = log ?? named;
  // What ends a run early is written to standard error, and must reach the log too.
  const errors = path && path !== '-' ? openFor(path, cwd, log ? 'ax' : 'a') : 'ignore';
  const words = [...command, ...(log ? [`--output-file=${log}`] : []), ...args];
  const child = spawn(process.execPath, words, {
    cwd,
    env: { ...env, [IN_BACKGROUND]: '1' },
    detached: true,
    stdio: ['ignore', 'ignore', errors],
  });
  if (errors !== 'ignore') closeSync(errors);
  child.unref();
  stdout.write(
    `Continuing in background, pid ${child.pid}.\n${log ? `Output will be written to ${quoted(log, env)}.\n` : ''}`,
  );
}
