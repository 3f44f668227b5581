import type { Job } from '@nget/downloader';
import { isListable } from '@nget/jobs/internal';
import { usageError } from '../input-error.js';
import { checkCrawl, crawlSettings } from '../settings/crawl.js';
import type { Jobs, Order, Plug, Run } from './feature.js';

export function check({ options, context }: Order): Promise<void> {
  return checkCrawl(options, context);
}

/** Parts the start URLs into those that are read for links and those that are listed. */
async function split(
  jobs: Jobs,
  { options, context, settings }: Run,
): Promise<{ pages: Job[]; trees: Job[] }> {
  const pages: Job[] = [];
  const trees: Job[] = [];
  for await (const job of jobs) {
    const listable = await isListable(job.url, settings);
    (listable ? trees : pages).push(job);
    if (!listable) context.onJob?.(job, true);
  }
  if (trees.length === 0) return { pages, trees };
  const { checkLinks, sitemaps, followSelector } = options;
  if (pages.length > 0 && settings.concatenateTo !== undefined)
    throw usageError('a crawl into one file with -O takes either HTTP or FTP URLs');
  if (checkLinks) throw usageError('--check-links starts from web pages, not from FTP URLs');
  if (pages.length === 0 && (sitemaps || followSelector !== undefined))
    throw usageError(`${sitemaps ? '--sitemaps' : '--follow-selector'} is for web pages, not for FTP trees`);
  return { pages, trees };
}

export function open(run: Run): Plug {
  const { options } = run;
  return {
    async fetch(jobs, next): Promise<void> {
      const { pages, trees } = await split(jobs, run);
      if (pages.length > 0) {
        const { crawl } = await import('@nget/crawler');
        await crawl(pages, crawlSettings(options, run.settings), run.hooks);
      }
      if (trees.length > 0) await next(trees);
    },
  };
}
