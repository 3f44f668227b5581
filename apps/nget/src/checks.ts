import { existsSync } from 'node:fs';
import type { RunContext } from './context.js';
import { InputError, usageError } from './input-error.js';
import { outputPlan } from './jobs.js';
import { dialectOf } from './options/dialects/index.js';
import type { Options } from './options/table.js';

/** Refuses options that cannot go together, or drops those that give way. Returns what is left, and why. */
export function withoutConflicts(given: Options, context: RunContext): { kept: Options; notices: string[] } {
  const { conflicts, refusalCode, output } = dialectOf(given);
  const { url = [], checksum } = given;
  const inputFile = [...(given.inputFile ?? []), ...(given.inputMetalink ?? [])];
  if (url.length + inputFile.length === 0) throw new InputError(refusalCode, 'no URL given');
  if (checksum && (url.length > 1 || inputFile.length > 0)) {
    throw usageError('--checksum describes one file: give one URL and no --input-file or --input-metalink');
  }
  const kept = { ...given };
  const notices: string[] = [];
  for (const { when, message, drop, set } of conflicts) {
    if (!when(kept)) continue;
    if (!drop) throw new InputError(refusalCode, message);
    for (const key of drop) delete kept[key];
    Object.assign(kept, set);
    notices.push(message);
  }
  const { single, shared = single } = outputPlan(kept, context);
  if (output === 'redirection' && kept.noClobber && shared && shared !== '-' && existsSync(shared)) {
    throw new InputError(refusalCode, `File '${kept.outputDocument}' already there; not retrieving.`);
  }
  return { kept, notices };
}
