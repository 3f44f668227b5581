import type { CrawlHooks } from '@nget/crawler';
import type { DownloaderSettings } from '@nget/downloader';
import type { RunContext, RunEvent } from '../context.js';
import { InputError, messageOf } from '../input-error.js';
import type { Options } from '../options/table.js';
import { crawlSettings, isCrawl } from './crawl.js';

const JOBS_IN_FLIGHT = 64;
const MISSING =
  '--cluster needs the optional package @nget/cluster. In a clone of the repository that this nget came from, ' +
  'run "npm run pack:cluster". Then install the file that it names with "npm install -g FILE", or without -g ' +
  'in the project that holds nget';

export interface Cluster {
  hooks: Pick<CrawlHooks, 'client' | 'scanOf' | 'signal'>;
  /** Throws if the run was stopped by a failure of the cluster. */
  check(): void;
  close(): void;
}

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

/** Connects as the coordinator, and raises the concurrency of `settings` unless the user chose one. */
export async function openCluster(
  options: Options,
  given: Options,
  settings: DownloaderSettings,
  { signal }: RunContext,
  report: (event: RunEvent) => void,
): Promise<Cluster> {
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
  return {
    hooks: { ...hooks, signal: signal ? AbortSignal.any([signal, hooks.signal]) : hooks.signal },
    check(): void {
      if (hooks.signal.aborted) throw clusterError(hooks.signal.reason, '; the same command with -c goes on');
    },
    close,
  };
}
