import type { Body } from '@nget/post-data-template';
import { withoutConflicts } from './checks.js';
import type { RunContext, RunEvent } from './context.js';
import { ExitStatus } from './exit-status.js';
import { fetchAll } from './fetch-all.js';
import { DocumentFetcher } from './fetch-document.js';
import { loadPlugins } from './input/plugins.js';
import { InputError } from './input-error.js';
import { jobsOf } from './jobs.js';
import { dialectOf } from './options/dialects/index.js';
import { resolveOptions } from './options/resolve.js';
import type { Options } from './options/table.js';
import { reporterFor } from './report/for-run.js';
import { downloaderSettings } from './settings.js';
import { openBody, withBody } from './setup/body.js';
import type { Cluster } from './setup/cluster.js';
import { openCookies } from './setup/cookies.js';
import { checkCrawl, isCrawl } from './setup/crawl.js';
import { openHsts } from './setup/hsts.js';
import { checkStdinReaders } from './setup/stdin.js';
import type { Warc } from './setup/warc.js';
import { watchListings } from './unread-listings.js';

/**
 * Downloads all that the options name, and resolves to the exit status. Rejects with an InputError,
 * before any request, when the options cannot be used.
 */
export async function run(asked: Options, context: RunContext): Promise<number> {
  const { kept: given, notices } = withoutConflicts(asked, context);
  const options = resolveOptions(given, dialectOf(given).table());
  if (isCrawl(options)) await checkCrawl(options, context);
  checkStdinReaders(options, context);

  const { stdout, signal, changeFilename } = context;
  const status = new ExitStatus();
  const reporter = await reporterFor(options, context);
  const checkListing = watchListings(onEvent);
  let warc: Warc | undefined;

  function onEvent(event: RunEvent): void {
    if (event.type === 'rejected') {
      status.record(event.error.code);
      reporter?.error(event.error.message);
    } else {
      const failure =
        event.type === 'finish' &&
        (dialectOf(options).failureOf?.(event.result, options) ?? event.result.error?.code);
      if (failure) status.record(failure);
      if (event.type === 'failure') status.record(event.code);
      if (event.type === 'broken') status.record('HTTP_STATUS');
      reporter?.onEvent(event);
    }
    warc?.onEvent(event);
    markOrigin?.(event);
    context.onEvent?.(event);
    checkListing(event);
  }

  const markOrigin = options.xattr
    ? await (await import('./setup/xattr.js')).originMarker(onEvent)
    : undefined;
  for (const message of notices) onEvent({ type: 'notice', message });

  let body: Body | undefined;
  let cluster: Cluster | undefined;
  try {
    if (options.cluster) (await import('./setup/cluster-roles.js')).checkCoordinator(given, context, onEvent);
    const settings = await downloaderSettings(options, given, context, onEvent);
    const plugins = options.plugins ? await loadPlugins(options.plugins, context) : { changeFilename };
    body = await openBody(options, settings, context);
    const cookies = await openCookies(options, context, onEvent);
    const hsts = openHsts(options, context, onEvent);
    if (options.cluster) {
      const { openCluster } = await import('./setup/cluster.js');
      cluster = await openCluster(options, given, settings, context, onEvent);
    }
    if (options.warcFile)
      warc = await (await import('./setup/warc.js')).openWarc(options, settings.http, context, onEvent);
    const hooks = {
      client: warc?.client,
      hsts: hsts.store,
      signal,
      stdout,
      onEvent,
      cookies: cookies.jar,
      ...plugins,
      ...cluster?.hooks,
    };
    const fetcher = new DocumentFetcher(settings, () => hooks, onEvent);
    const jobs = jobsOf(options, context, fetcher, onEvent);
    try {
      await fetchAll(jobs, options, body ? withBody(settings, body, given) : settings, hooks, context);
    } finally {
      await cookies.save();
      hsts.save();
    }
    cluster?.check();
  } catch (error) {
    // An interrupt also cuts short the reading of input, which is no fault of that input.
    if (!(signal?.aborted && error instanceof InputError)) throw error;
  } finally {
    cluster?.close();
    await warc?.close();
    reporter?.close(signal?.aborted);
    await body?.close();
  }
  if (signal?.aborted) status.record('ABORTED');
  return status.value;
}
