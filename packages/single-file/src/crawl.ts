import type { CrawlEvent, CrawlHooks, CrawlSettings } from '@nget/crawler';
import type { Job } from '@nget/downloader';
import { InliningClient, onePageAtATime } from './inlining-client.js';

/**
 * A crawl that saves each page as one file with all that it embeds, and any other linked file as it is. The scope
 * chooses the pages only, and `concurrency` is that of a page's resources.
 */
export async function crawlSingleFiles(
  starts: Iterable<Job> | AsyncIterable<Job>,
  settings: CrawlSettings = {},
  hooks: CrawlHooks = {},
): Promise<void> {
  const [{ crawl }, { CrawledSite }] = await Promise.all([import('@nget/crawler'), import('./site.js')]);
  const site = new CrawledSite(settings);
  const client = new InliningClient(settings, hooks, site);
  const onEvent = (event: CrawlEvent): void => {
    if (event.type === 'crawled') hooks.onEvent?.({ ...event, blocked: event.blocked + site.blocked.size });
    else if (event.type === 'response' || event.type === 'start' || event.type === 'finish')
      client.onEvent(event);
    else hooks.onEvent?.(event);
  };
  const ofFiles: CrawlSettings = {
    kinds: ['html'],
    // The links of frames are in `srcdoc` now.
    parsing: { ...settings.parsing, classic: false },
    // No saved page is a copy of the server's.
    timestamping: undefined,
  };
  await crawl(
    site.noting(starts),
    { ...onePageAtATime(settings), ...ofFiles },
    { ...hooks, client, onEvent, scanOf: site.scanOf, builder: undefined },
  );
}
