import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { RunContext } from '../context.js';
import { namesChecksumFile } from '../input/checksum.js';
import { InputError, usageError } from '../input-error.js';
import { outputPlan } from '../jobs.js';
import { isCrawl } from '../settings/crawl.js';
import { hasFtpSet } from '../settings/ftp.js';
import { dialectOf } from './dialects/index.js';
import { resolveOptions } from './resolve.js';
import type { Options } from './table.js';

/** What keeps `-O` from being opened as a shell's redirection would be. */
function obstacleAt(file: string, { noClobber, outputDocument }: Options): string | undefined {
  if (!existsSync(dirname(file))) return `${outputDocument}: No such file or directory`;
  if (!existsSync(file)) return undefined;
  if (noClobber) return `File '${outputDocument}' already there; not retrieving.`;
  return statSync(file).isDirectory() ? `${outputDocument}: Is a directory` : undefined;
}

/** Refuses options that cannot go together, or drops those that give way. Returns what is left, and why. */
export function withoutConflicts(given: Options, context: RunContext): { kept: Options; notices: string[] } {
  const { conflicts, refusalCode, output } = dialectOf(given);
  const { url = [], checksum } = given;
  const inputFile = [...(given.inputFile ?? []), ...(given.inputMetalink ?? [])];
  if (url.length + inputFile.length === 0) {
    const swallowed = given.outputDocument?.includes('://')
      ? "; -O takes a file name, unlike curl's, so leave it out"
      : '';
    throw new InputError(refusalCode, `no URL given${swallowed}`);
  }
  if (checksum && namesChecksumFile(checksum)) {
    const options = resolveOptions(given, dialectOf(given).table());
    if (isCrawl(options) || hasFtpSet(options) || given.inputMetalink?.length) {
      throw usageError(
        'a checksum file verifies the URLs that you name: not a crawl, an FTP pattern or --input-metalink',
      );
    }
  } else if (checksum && (url.length > 1 || inputFile.length > 0)) {
    throw usageError(
      '--checksum describes one file: give one URL and no --input-file or --input-metalink, or name a checksum file',
    );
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
  const obstacle = output === 'redirection' && shared && shared !== '-' && obstacleAt(shared, kept);
  if (obstacle) throw new InputError(refusalCode, obstacle);
  return { kept, notices };
}
