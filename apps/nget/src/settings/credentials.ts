import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { AuthSettings, Credentials } from '@nget/http-core';
import { readNetrc } from '@nget/stores';
import type { RunContext, RunEvent } from '../context.js';
import { messageOf } from '../input-error.js';
import type { Options } from '../options/table.js';
import { printable } from '../report/printable.js';
import { surroundings } from './surroundings.js';

async function givenCredentials(options: Options, context: RunContext): Promise<Credentials | undefined> {
  const { user = '', password } = options;
  if (options.useAskpass !== undefined)
    return (await import('../input/askpass.js')).askProgram(options, context);
  if (options.askPassword) {
    const { askPassword } = await import('../input/password.js');
    return { user, password: await askPassword(`Password${user && ` for ${printable(user)}`}: `, context) };
  }
  if (password !== undefined) return { user, password };
  const [name = '', ...rest] = user.split(':');
  return user ? { user: name, password: rest.join(':') } : undefined;
}

async function netrcLogins(
  { netrcFile, noNetrc }: Options,
  context: RunContext,
  report: (event: RunEvent) => void,
): Promise<AuthSettings> {
  const { NETRC, HOME: home } = context.env;
  const path = netrcFile ?? (NETRC || (home && join(home, '.netrc')));
  if (noNetrc || !path || (!netrcFile && !existsSync(path))) return {};
  try {
    return await readNetrc(path, surroundings(context, report));
  } catch (error) {
    if (netrcFile) throw error;
    // Most downloads need no login, and this file was not asked for.
    report({ type: 'notice', message: messageOf(error) });
    return {};
  }
}

/** The login of one protocol: its own user and password, each before the general one. */
export function forProtocol(
  auth: AuthSettings,
  user: string | undefined,
  password: string | undefined,
): AuthSettings {
  if (user === undefined && password === undefined) return auth;
  const { credentials } = auth;
  return {
    ...auth,
    credentials: { user: user ?? credentials?.user ?? '', password: password ?? credentials?.password ?? '' },
  };
}

export async function authSettings(
  options: Options,
  context: RunContext,
  report: (event: RunEvent) => void,
): Promise<AuthSettings> {
  return {
    ...(await netrcLogins(options, context, report)),
    credentials: await givenCredentials(options, context),
    preemptive: options.authNoChallenge,
    trustedHosts: options.sendLoginTo,
  };
}
