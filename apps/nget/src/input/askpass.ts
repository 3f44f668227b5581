import type { Credentials } from '@nget/http-core';
import { parseUrl } from '@nget/jobs/internal';
import { askLogin } from '@nget/stores/internal';
import type { RunContext } from '../context.js';
import { InputError, usageError } from '../input-error.js';
import type { Options } from '../options/table.js';

export function askProgram(options: Options, { cwd, env, signal }: RunContext): Promise<Credentials> {
  const program = options.useAskpass || env.WGET_ASKPASS || env.SSH_ASKPASS;
  if (!program)
    throw usageError('--use-askpass needs a program, or the variable WGET_ASKPASS or SSH_ASKPASS');
  const url = parseUrl(options.url?.[0] ?? '');
  return askLogin(program, url instanceof URL ? url : undefined, { cwd, env, signal }).catch(
    (error: Error) => {
      throw new InputError('OTHER', `--use-askpass: ${error.message}`);
    },
  );
}
