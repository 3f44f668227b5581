import type { DownloaderHooks, DownloaderSettings, Job } from '@nget/downloader';
import { isFtp, withoutCredentials } from '@nget/http-core/internal';
import { saveSingleFiles } from '@nget/single-file';
import type { RunContext, RunEvent } from '../context.js';
import { InputError } from '../input-error.js';
import type { Options } from '../options/table.js';
import { baseOfPages } from './crawl.js';

export function fetchSingleFiles(
  jobs: AsyncIterable<Job>,
  options: Options,
  settings: DownloaderSettings,
  hooks: DownloaderHooks & { onEvent(event: RunEvent): void },
  { onJob }: RunContext,
): Promise<void> {
  // A page that came over FTP would be saved without what it embeds.
  async function* webJobs(): AsyncGenerator<Job> {
    for await (const job of jobs) {
      if (isFtp(job.url)) {
        const text = withoutCredentials(job.url).href;
        const error = new InputError('BAD_URL', `${text}: --single-file takes only http and https URLs`);
        hooks.onEvent({ type: 'rejected', error, text });
      } else {
        onJob?.(job, false);
        yield job;
      }
    }
  }
  return saveSingleFiles(webJobs(), { ...settings, base: baseOfPages(options) }, hooks);
}
