import { FtpJobs } from '@nget/jobs';
import { dialectOf } from '../options/dialects/index.js';
import { crawlSettings } from '../settings/crawl.js';
import type { Plug, Run } from './feature.js';

/** The run's events pass through it from here on. */
export function ftpJobs({ options, settings, hooks, report }: Run): FtpJobs {
  const own = {
    glob: !options.noGlob,
    keepListings: options.noRemoveListing,
    preservePermissions: options.preservePermissions,
    makeLinks: !options.retrSymlinks,
    allowNoMatch: dialectOf(options).allowsNoMatch,
  };
  const ftp = new FtpJobs({ ...crawlSettings(options, settings), ...own }, report);
  hooks.onEvent = ftp.onEvent;
  return ftp;
}

export function open(run: Run): Plug {
  return { fetch: (jobs, next) => next(ftpJobs(run).expandAll(jobs)) };
}
