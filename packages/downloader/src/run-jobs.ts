import { Downloader } from './downloader.js';
import type { DownloaderHooks, DownloaderSettings, Job } from './types.js';

/** Runs jobs on a downloader of their own, and closes it. */
export async function runJobs(
  jobs: Iterable<Job> | AsyncIterable<Job>,
  settings: DownloaderSettings,
  hooks: DownloaderHooks,
): Promise<void> {
  const downloader = new Downloader(settings, hooks);
  try {
    await downloader.run(jobs);
  } finally {
    await downloader.close();
  }
}
