import type { DownloaderHooks, DownloaderSettings, Job } from '@nget/downloader';
import { runJobs } from '@nget/downloader/internal';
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
  const expanded = ftp.expand(starts?.trees ?? jobs);
  const all = context.onJob ? announced(expanded, starts !== undefined, context) : expanded;
  await runJobs(all, settings, { ...hooks, onEvent: ftp.onEvent });
}
