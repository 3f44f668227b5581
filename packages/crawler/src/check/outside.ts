import type { DownloadEvent, DownloaderSettings, Job } from '@nget/downloader';
import { runJobs } from '@nget/downloader/internal';
import type { CrawlState } from '../state.js';

/** Any other header that the user typed may be a key to their own site. */
const HARMLESS_HEADER = /^(user-agent|accept|accept-language|accept-encoding)$/i;

/** How to reach a host, and nothing that says who the user is. */
function anonymous(settings: DownloaderSettings): DownloaderSettings {
  const {
    http = {},
    concurrency,
    maxPerHost,
    waitMs,
    randomWait,
    rateLimit,
    retry,
    traceRequests,
  } = settings;
  const headers = http.headers?.filter(([name]) => HARMLESS_HEADER.test(name));
  const tls = { ...http.tls, identity: undefined, pins: undefined };
  const pace = { concurrency, maxPerHost, waitMs, randomWait, rateLimit, retry };
  return { ...pace, http: { ...http, headers, tls, auth: undefined }, dryRun: true, traceRequests };
}

/** Runs the jobs for other sites on connections of their own. Their ids go on from `firstId`. */
export async function runOutside(jobs: Iterable<Job>, firstId: number, state: CrawlState): Promise<void> {
  const { signal, hsts } = state.hooks;
  const onEvent = (event: DownloadEvent): void =>
    state.emit('id' in event ? { ...event, id: firstId + event.id } : event);
  await runJobs(jobs, anonymous(state.settings), { signal, hsts, onEvent });
}
