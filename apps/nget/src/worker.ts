import type { RunContext, RunEvent } from './context.js';
import { parseUrl } from './input/url.js';
import { InputError, usageError } from './input-error.js';
import { dialectOf } from './options/dialects/index.js';
import { resolveOptions } from './options/resolve.js';
import type { Options } from './options/table.js';
import { reporterFor } from './report/for-run.js';
import { downloaderSettings } from './settings.js';
import { openBody, withBody } from './setup/body.js';
import { clusterError, loadCluster } from './setup/cluster.js';
import { checkWorker } from './setup/cluster-roles.js';
import { openCookies } from './setup/cookies.js';
import { openHsts } from './setup/hsts.js';

function namedUrl(text: string): URL {
  const url = parseUrl(text);
  if (url instanceof InputError) throw url;
  return url;
}

/** Does the jobs of a cluster until it is interrupted. */
export async function runWorker(given: Options, context: RunContext): Promise<number> {
  const options = resolveOptions(given, dialectOf(given).table());
  if (!options.cluster) throw usageError('nget worker needs --cluster redis://HOST');
  const namedUrls = options.url?.map(namedUrl);
  const { work } = await loadCluster();
  const reporter = await reporterFor(options, context);
  const report = (event: RunEvent): void =>
    event.type === 'rejected' ? reporter?.error(event.error.message) : reporter?.onEvent(event);
  const onNotice = (message: string): void => report({ type: 'notice', message });
  checkWorker(given, context, report);

  const plain = await downloaderSettings(options, given, context, report);
  const source = await openBody(options, plain, context);
  const { http, method, body, rateLimit, directory = '.' } = source ? withBody(plain, source, given) : plain;
  const cookies = await openCookies(options, context, report);
  const hsts = openHsts(options, context, report);
  const concurrency = given.maxConcurrency;
  try {
    await work(
      { redis: options.cluster, directory, concurrency, namedUrls, http, method, body, rateLimit },
      { signal: context.signal, cookies: cookies.jar, hsts: hsts.store, onNotice },
    );
  } catch (error) {
    throw clusterError(error);
  } finally {
    await cookies.save();
    hsts.save();
    await source?.close();
    reporter?.close();
  }
  return 0;
}
