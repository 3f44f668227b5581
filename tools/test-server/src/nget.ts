import { fileURLToPath } from 'node:url';
import { tempDir } from './files.js';
import { type ProgramOptions, type RunningProgram, type RunResult, startProgram } from './program.js';

export const ngetPath: string = fileURLToPath(new URL('../../../apps/nget/bin/nget.js', import.meta.url));

/** `cwd` defaults to a new temporary folder, and `env` adds to a bare environment. */
export interface NgetOptions extends ProgramOptions {
  /** A command to run it under, such as `['time', '-v']`. */
  wrapper?: readonly string[];
}

/** Starts the built command with an empty home, and none of the caller's proxy or colour settings. */
export function startNget(args: readonly string[], options: NgetOptions = {}): RunningProgram {
  const { PATH, SystemRoot } = process.env;
  const home = tempDir();
  const env = { PATH, SystemRoot, HOME: home, USERPROFILE: home, LANG: 'C.UTF-8', ...options.env };
  const [program = '', ...rest] = [...(options.wrapper ?? []), process.execPath, ngetPath, ...args];
  return startProgram(program, rest, { ...options, cwd: options.cwd ?? tempDir(), env });
}

export function runNget(args: readonly string[], options: NgetOptions = {}): Promise<RunResult> {
  return startNget(args, options).result;
}
