import { Downloader, type DownloaderHooks, type DownloaderSettings, type Job } from '@nget/downloader';
import type { RunContext, RunEvent } from './context.js';
import { FtpJobs } from './ftp-jobs.js';
import type { Options } from './options/table.js';
import { crawlSettings, isCrawl } from './setup/crawl.js';

async function* announced(
  jobs: AsyncIterable<Job>,
  inCrawl: boolean,
  { onJob }: RunContext,
): AsyncGenerator<Job> {
  for await (const job of jobs) {
    onJob?.(job, inCrawl);
    yield job;
  }
}

/** Hands the jobs to what fetches their kind: single files, a crawl, or the downloader alone. */
export async function fetchAll(
  jobs: AsyncIterable<Job>,
  options: Options,
  settings: DownloaderSettings,
  hooks: DownloaderHooks & { onEvent(event: RunEvent): void },
  context: RunContext,
): Promise<void> {
  if (options.singleFile)
    return (await import('./setup/single-file.js')).fetchSingleFiles(jobs, options, settings, hooks, context);
  const ftp = new FtpJobs(options, settings, hooks.onEvent);
  const starts = isCrawl(options) ? await ftp.split(jobs, (job) => context.onJob?.(job, true)) : undefined;
  if (starts?.pages.length) {
    const { crawl } = await import('@nget/crawler');
    await crawl(starts.pages, crawlSettings(options, settings), hooks);
  }
  if (starts?.trees.length === 0) return;
  const downloader = new Downloader(settings, { ...hooks, onEvent: ftp.onEvent });
  try {
    const expanded = ftp.expand(starts?.trees ?? jobs);
    await downloader.run(context.onJob ? announced(expanded, starts !== undefined, context) : expanded);
  } finally {
    await downloader.close();
  }
}
