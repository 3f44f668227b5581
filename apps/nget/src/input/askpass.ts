import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Credentials } from '@nget/http-core';
import { parseUrl } from '@nget/jobs/internal';
import { reasonOf } from '@nget/stores/internal';
import type { RunContext } from '../context.js';
import { InputError, usageError } from '../input-error.js';
import type { Options } from '../options/table.js';

/** Asks a program for the user and then the password, once for the run. */
export async function askProgram(options: Options, { cwd, env, signal }: RunContext): Promise<Credentials> {
  const program = options.useAskpass || env.WGET_ASKPASS || env.SSH_ASKPASS;
  if (!program)
    throw usageError('--use-askpass needs a program, or the variable WGET_ASKPASS or SSH_ASKPASS');
  const url = parseUrl(options.url?.[0] ?? '');
  const [scheme, host] = url instanceof URL ? [`${url.protocol}//`, url.hostname] : ['', 'the listed hosts'];
  async function ask(prompt: string): Promise<string> {
    const { stdout } = await promisify(execFile)(program as string, [prompt], { cwd, env, signal }).catch(
      (error) => {
        const end = error.signal ?? `exit status ${error.code}`;
        const cause =
          typeof error.code === 'string'
            ? `cannot run ${program}: ${reasonOf(error)}`
            : `${program} ended with ${end}`;
        throw new InputError('OTHER', `--use-askpass: ${cause}`);
      },
    );
    return stdout.replace(/\r?\n.*/s, '');
  }
  const user = await ask(`Username for '${scheme}${host}': `);
  return { user, password: await ask(`Password for '${scheme}${user}@${host}': `) };
}
