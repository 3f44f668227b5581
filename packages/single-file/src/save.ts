import type { Job } from '@nget/downloader';
import { runJobs } from '@nget/downloader/internal';
import { InliningClient, onePageAtATime } from './inlining-client.js';
import type { SingleFileHooks, SingleFileSettings } from './types.js';

/**
 * Saves each job that is an HTML page as one file with all that it embeds, and any other as it is. Results arrive as
 * `finish` events. It rejects only with what `jobs` or the event listener throws.
 */
export async function saveSingleFiles(
  jobs: Iterable<Job> | AsyncIterable<Job>,
  settings: SingleFileSettings = {},
  hooks: SingleFileHooks = {},
): Promise<void> {
  const client = new InliningClient(settings, hooks);
  await runJobs(jobs, onePageAtATime(settings), { ...hooks, client, onEvent: client.onEvent });
}
