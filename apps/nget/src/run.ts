import type { Job } from '@nget/downloader';
import { runJobs } from '@nget/downloader/internal';
import type { RunContext, RunEvent } from './context.js';
import { ExitStatus, type FailureCode } from './exit-status.js';
import { isStray } from './failed-result.js';
import type { Jobs, Listing, Plug, Run } from './features/feature.js';
import { BROWSE_FEATURES, FEATURES, WORKER_FEATURES } from './features/index.js';
import { InputError } from './input-error.js';
import { checkOptions } from './options/checks.js';
import { dialectOf } from './options/dialects/index.js';
import { resolveOptions } from './options/resolve.js';
import { checkStdinReaders } from './options/stdin.js';
import type { Options } from './options/table.js';
import { reporterFor } from './report/for-run.js';
import { isCrawl } from './settings/crawl.js';
import { downloaderSettings } from './settings/downloader.js';

/**
 * Downloads all that the options name, and resolves to the exit status. Rejects with an InputError,
 * before any request, when the options cannot be used.
 */
export async function run(asked: Options, context: RunContext): Promise<number> {
  // Serving ends only by an interrupt, which is then no failure.
  if (asked.browse?.length || asked.browsePort !== undefined)
    return runWith(BROWSE_FEATURES, asked, context, []).then(() => 0);
  const { kept, notices } = checkOptions(asked, context);
  return runWith(FEATURES, kept, context, notices);
}

/** Does the jobs of a cluster until it is interrupted, which is no failure. */
export async function runWorker(given: Options, context: RunContext): Promise<number> {
  await runWith(WORKER_FEATURES, given, context, []);
  return 0;
}

async function runWith(
  listings: readonly Listing[],
  given: Options,
  context: RunContext,
  notices: string[],
): Promise<number> {
  const { stdout, signal, changeFilename } = context;
  const options = resolveOptions(given, dialectOf(given).table());
  const features = await Promise.all(
    listings.filter((each) => each.isAsked(options)).map(({ load }) => load()),
  );
  // The log is not touched before the options have passed.
  const early: RunEvent[] = notices.map((message) => ({ type: 'notice', message }));
  for (const { check } of features)
    await check?.({ options, given, context, report: (event) => void early.push(event) });
  checkStdinReaders(options, context);

  const status = new ExitStatus();
  const reporter = await reporterFor(options, context);
  const plugs: Plug[] = [];
  const listeners: Plug[] = [];
  const report = (event: RunEvent): void => {
    const failure = failureIn(event, options);
    if (failure) status.record(failure);
    if (event.type === 'rejected') reporter?.error(event.error.message);
    else reporter?.onEvent(event);
    if (event.type === 'rejected') reporter?.fault(event.text ?? '', event.error);
    else if (event.type === 'failure' && isStray(event)) reporter?.fault(event.url ?? '', event);
    context.onEvent?.(event);
    for (const plug of listeners) plug.onEvent?.(event);
  };
  let ran = false;
  try {
    early.forEach(report);
    const settings = await downloaderSettings(options, given, context, report);
    const hooks = { signal, stdout, changeFilename, onEvent: report };
    const run: Run = { options, given, context, report, settings, hooks };
    for (const { open } of features) {
      const plug = await open(run);
      if (plug) plugs.push(plug);
      if (plug?.onEvent) listeners.push(plug);
    }
    ran = true;
    await fetchAll(plugs, run);
  } catch (error) {
    // An interrupt also cuts short the reading of input, which is no fault of that input.
    if (!(signal?.aborted && error instanceof InputError)) throw error;
  } finally {
    for (const plug of plugs.reverse()) await plug.close?.(ran);
    reporter?.close(signal?.aborted);
  }
  if (signal?.aborted) status.record('ABORTED');
  return status.value;
}

/** The failure that an event stands for, if any. */
function failureIn(event: RunEvent, options: Options): FailureCode | undefined {
  if (event.type === 'finish')
    return dialectOf(options).failureOf?.(event.result, options) ?? event.result.error?.code;
  if (event.type === 'rejected') return event.error.code;
  if (event.type === 'failure') return event.code;
  return event.type === 'broken' ? 'HTTP_STATUS' : undefined;
}

function fetchAll(plugs: readonly Plug[], run: Run): Promise<void> {
  const { onJob } = run.context;
  const download = (jobs: Jobs): Promise<void> =>
    runJobs(onJob ? announced(jobs, isCrawl(run.options), onJob) : jobs, run.settings, run.hooks);
  const fetch = plugs.reduceRight(
    (next, { fetch: own }) => (own ? (jobs: Jobs): Promise<void> => own(jobs, next) : next),
    download,
  );
  return fetch(plugs.reduce((jobs: Jobs, plug) => plug.jobs?.(jobs) ?? jobs, []));
}

async function* announced(
  jobs: Jobs,
  inCrawl: boolean,
  onJob: (job: Job, inCrawl: boolean) => void,
): AsyncGenerator<Job> {
  for await (const job of jobs) {
    onJob(job, inCrawl);
    yield job;
  }
}
