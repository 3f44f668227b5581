import type { Job } from '@nget/downloader';
import { checkCrawl, crawlSettings } from '../settings/crawl.js';
import type { Order, Plug, Run } from './feature.js';
import { FtpJobs } from './ftp.js';

export function check({ options, context }: Order): Promise<void> {
  return checkCrawl(options, context);
}

export function open(run: Run): Plug {
  const { options, context, report } = run;
  return {
    async fetch(jobs, next): Promise<void> {
      const ftp = new FtpJobs(options, run.settings, report);
      const { pages, trees } = await ftp.split(jobs, (job: Job) => context.onJob?.(job, true));
      if (pages.length > 0) {
        const { crawl } = await import('@nget/crawler');
        await crawl(pages, crawlSettings(options, run.settings), run.hooks);
      }
      if (trees.length > 0) await next(trees);
    },
  };
}
