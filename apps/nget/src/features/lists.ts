import { parseUrl, withLists } from '@nget/jobs';
import { dialectOf } from '../options/dialects/index.js';
import { needsFtpListings } from '../settings/crawl.js';
import type { Plug, Run } from './feature.js';
import { ftpJobs } from './ftp.js';

export function open(run: Run): Plug {
  const { options } = run;
  const { crawl, keepsUrlBytes, savesRemoteLists } = dialectOf(options);
  const base = options.base && parseUrl(options.base);
  // Patterns are expanded as they are read, unless a later feature expands or refuses them.
  const expands = !(needsFtpListings(options) || options.singleFile || options.checksum);
  return {
    jobs: (earlier) =>
      withLists(earlier, options.inputFile ?? [], run, {
        base: base instanceof URL ? base.href : undefined,
        charset: options.noIri ? undefined : options.localEncoding,
        keepBytes: keepsUrlBytes,
        html: options.inputHtml,
        parsing: { ...crawl.parsing, strictComments: options.strictComments, keepBytes: options.noIri },
        save: savesRemoteLists && !options.outputDocument,
        expand: expands ? ftpJobs(run).expand : undefined,
      }),
  };
}
