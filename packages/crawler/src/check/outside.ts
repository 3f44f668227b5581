import type { DownloadEvent, DownloaderSettings, Job } from '@nget/downloader';
import { runJobs } from '@nget/downloader/internal';
import type { ClientSettings } from '@nget/http-core';
import type { Core } from '../core.js';

/** Any other header that the user typed may be a key to their own site. */
const HARMLESS_HEADER = /^(user-agent|accept|accept-language|accept-encoding)$/i;

/** How to reach a host, and nothing that says who the user is. */
export function anonymousHttp(http: ClientSettings = {}): ClientSettings {
  const headers = http.headers?.filter(([name]) => HARMLESS_HEADER.test(name));
  return { ...http, headers, tls: { ...http.tls, identity: undefined, pins: undefined }, auth: undefined };
}

function anonymous(settings: DownloaderSettings): DownloaderSettings {
  const { http, concurrency, maxPerHost, waitMs, randomWait, rateLimit, retry, traceRequests } = settings;
  const pace = { concurrency, maxPerHost, waitMs, randomWait, rateLimit, retry };
  return { ...pace, http: anonymousHttp(http), dryRun: true, traceRequests };
}

/** Runs the jobs for other sites on connections of their own. Their ids go on from `firstId`. */
export async function runOutside(
  jobs: Iterable<Job>,
  firstId: number,
  core: Pick<Core, 'settings' | 'hooks' | 'emit'>,
): Promise<void> {
  const { signal, hsts, connect } = core.hooks;
  const settings = anonymous(core.settings);
  const client = connect?.(settings.http ?? {}, { outside: true });
  const onEvent = (event: DownloadEvent): void =>
    core.emit('id' in event ? { ...event, id: firstId + event.id } : event);
  await runJobs(jobs, settings, { signal, hsts, client, onEvent });
}
