import { InputError, messageOf } from '../input-error.js';
import { checkCoordinator } from '../options/cluster-roles.js';
import { crawlSettings, isCrawl } from '../settings/crawl.js';
import type { Order, Plug, Run } from './feature.js';

const JOBS_IN_FLIGHT = 64;
const MISSING =
  '--cluster needs the optional package @nget/cluster. In a clone of the repository that this nget came from, ' +
  'run "npm run pack:cluster". Then install the file that it names with "npm install -g FILE", or without -g ' +
  'in the project that holds nget';

export async function loadCluster(): Promise<typeof import('@nget/cluster')> {
  try {
    return await import('@nget/cluster');
  } catch (error) {
    const absent = /^Cannot find (?:module|package) '@nget\/cluster'/.test(messageOf(error));
    throw new InputError('OTHER', absent ? MISSING : `cannot load @nget/cluster: ${messageOf(error)}`);
  }
}

export function clusterError(error: unknown, advice = ''): InputError {
  const { code } = error as { code?: string };
  const known = code === 'FILE_IO' || code === 'AUTH_FAILED';
  return new InputError(known ? code : 'CONNECTION_FAILED', messageOf(error) + advice);
}

export function check({ given, context, report }: Order): void {
  checkCoordinator(given, context, report);
}

/** Connects as the coordinator, and raises the concurrency unless the user chose one. */
export async function open(run: Run): Promise<Plug> {
  const { options, given, settings, report } = run;
  const { signal } = run.hooks;
  const { coordinate } = await loadCluster();
  const notify = (message: string): void => report({ type: 'notice', message });
  settings.concurrency = given.maxConcurrency ?? JOBS_IN_FLIGHT;
  // A saved head shifts the links of the file from where a worker finds them.
  const scans = isCrawl(options) && !options.saveHeaders;
  const { hooks, close } = await coordinate(
    {
      redis: options.cluster as string,
      directory: settings.directory as string,
      maxRedirects: settings.http?.maxRedirects,
      followRedirects: settings.http?.followRedirects,
      parsing: scans ? crawlSettings(options, settings).parsing : undefined,
    },
    notify,
  ).catch((error: unknown): never => {
    throw clusterError(error);
  });
  Object.assign(run.hooks, hooks, {
    signal: signal ? AbortSignal.any([signal, hooks.signal]) : hooks.signal,
  });
  return {
    async fetch(jobs, next): Promise<void> {
      await next(jobs);
      if (hooks.signal.aborted) throw clusterError(hooks.signal.reason, '; the same command with -c goes on');
    },
    close,
  };
}
