import { parseUrl } from '@nget/jobs/internal';
import { InputError, usageError } from '../input-error.js';
import { checkWorker } from '../options/cluster-roles.js';
import { clusterError, loadCluster } from './cluster.js';
import type { Order, Plug, Run } from './feature.js';

function namedUrl(text: string): URL {
  const url = parseUrl(text);
  if (url instanceof InputError) throw url;
  return url;
}

export async function check({ options, given, context, report }: Order): Promise<void> {
  if (!options.cluster) throw usageError('nget worker needs --cluster redis://HOST');
  options.url?.forEach(namedUrl);
  await loadCluster();
  checkWorker(given, context, report);
}

export async function open({ options, given, settings, hooks, report }: Run): Promise<Plug> {
  const { work } = await loadCluster();
  const { http, method, body, rateLimit, directory = '.' } = settings;
  const { signal, cookies, hsts } = hooks;
  const own = {
    redis: options.cluster as string,
    concurrency: given.maxConcurrency,
    namedUrls: options.url?.map(namedUrl),
  };
  const onNotice = (message: string): void => report({ type: 'notice', message });
  return {
    fetch: () =>
      work({ ...own, directory, http, method, body, rateLimit }, { signal, cookies, hsts, onNotice }).catch(
        (error: unknown): never => {
          throw clusterError(error);
        },
      ),
  };
}
