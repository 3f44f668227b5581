import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { RunContext } from '../context.js';
import { InputError } from '../input-error.js';
import { outputPlan } from '../settings/output.js';
import { withoutConflicts } from './conflicts.js';
import { dialectOf } from './dialects/index.js';
import type { Options } from './table.js';

/** What keeps `-O` from being opened as a shell's redirection would be. */
function obstacleAt(file: string, { noClobber, outputDocument }: Options): string | undefined {
  if (!existsSync(dirname(file))) return `${outputDocument}: No such file or directory`;
  if (!existsSync(file)) return undefined;
  if (noClobber) return `File '${outputDocument}' already there; not retrieving.`;
  return statSync(file).isDirectory() ? `${outputDocument}: Is a directory` : undefined;
}

/** Refuses a run that cannot start. Returns the options that hold, and why others do not. */
export function checkOptions(given: Options, context: RunContext): { kept: Options; notices: string[] } {
  const { refusalCode, output } = dialectOf(given);
  const { url = [] } = given;
  const inputFile = [...(given.inputFile ?? []), ...(given.inputMetalink ?? [])];
  if (url.length + inputFile.length === 0) {
    const swallowed = given.outputDocument?.includes('://')
      ? "; -O takes a file name, unlike curl's, so leave it out or use --compat=curl"
      : '';
    throw new InputError(refusalCode, `no URL given${swallowed}`);
  }
  const { kept, notices } = withoutConflicts(given);
  const { single, shared = single } = outputPlan(kept, context);
  const obstacle = output === 'redirection' && shared && shared !== '-' && obstacleAt(shared, kept);
  if (obstacle) throw new InputError(refusalCode, obstacle);
  return { kept, notices };
}
