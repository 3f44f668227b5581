import type { Job } from '@nget/downloader';
import { isFtp, withoutCredentials } from '@nget/http-core/internal';
import { crawlSingleFiles, saveSingleFiles } from '@nget/single-file';
import { InputError } from '../input-error.js';
import { baseOfPages, crawlSettings, isCrawl } from '../settings/crawl.js';
import type { Jobs, Plug, Run } from './feature.js';

export function open(run: Run): Plug {
  const { options, report } = run;
  const { onJob } = run.context;
  const crawls = isCrawl(options);
  // A page that came over FTP would be saved without what it embeds.
  async function* webJobs(jobs: Jobs): AsyncGenerator<Job> {
    for await (const job of jobs) {
      if (isFtp(job.url)) {
        const text = withoutCredentials(job.url).href;
        const error = new InputError('BAD_URL', `${text}: --single-file takes only http and https URLs`);
        report({ type: 'rejected', error, text });
      } else {
        onJob?.(job, crawls);
        yield job;
      }
    }
  }
  return {
    fetch: (jobs) =>
      crawls
        ? crawlSingleFiles(webJobs(jobs), crawlSettings(options, run.settings), run.hooks)
        : saveSingleFiles(webJobs(jobs), { ...run.settings, base: baseOfPages(options) }, run.hooks),
  };
}
