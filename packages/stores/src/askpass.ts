import { type ExecFileOptions, execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Credentials } from '@nget/http-core';
import { InputError } from './errors.js';
import { reasonOf } from './source.js';

type Launch = Pick<ExecFileOptions, 'cwd' | 'env' | 'signal'>;

async function ask(program: string, prompt: string, launch: Launch): Promise<string> {
  const { stdout } = await promisify(execFile)(program, [prompt], launch).catch((error) => {
    const end = error.signal ?? `exit status ${error.code}`;
    const cause =
      typeof error.code === 'string'
        ? `cannot run ${program}: ${reasonOf(error)}`
        : `${program} ended with ${end}`;
    throw new InputError('OTHER', cause);
  });
  return stdout.replace(/\r?\n.*/s, '');
}

/** Asks a program for the user and then the password. Without a `url`, they are for the hosts of a list. */
export async function askLogin(program: string, url: URL | undefined, launch: Launch): Promise<Credentials> {
  const [scheme, host] = url ? [`${url.protocol}//`, url.hostname] : ['', 'the listed hosts'];
  const user = await ask(program, `Username for '${scheme}${host}': `, launch);
  return { user, password: await ask(program, `Password for '${scheme}${user}@${host}': `, launch) };
}
