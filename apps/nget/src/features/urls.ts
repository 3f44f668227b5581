import type { Job } from '@nget/downloader';
import { inUtf8, namesChecksumFile, parseChecksum, parseUrl, watchListings } from '@nget/jobs/internal';
import { InputError } from '../input-error.js';
import { dialectOf } from '../options/dialects/index.js';
import { outputPlan } from '../settings/output.js';
import type { Plug, Run } from './feature.js';

export function open({ options, context, report }: Run): Plug {
  const { single: output, unused } = outputPlan(options, context);
  if (unused) {
    const message = `-O ${unused} does not apply with --input-file: name files in the list's second column, or use -O -`;
    report({ type: 'notice', message });
  }
  const checksum =
    options.checksum && !namesChecksumFile(options.checksum) ? parseChecksum(options.checksum) : undefined;
  const charset = dialectOf(options).keepsUrlBytes && !options.noIri ? options.localEncoding : undefined;
  return {
    *jobs(): Generator<Job> {
      for (const text of options.url ?? []) {
        const url = parseUrl(text);
        if (url instanceof InputError) report({ type: 'rejected', error: url, text });
        else yield inUtf8({ url, output, checksum, ignoresQuota: true }, charset);
      }
    },
    // A link or a redirect may lead to an FTP folder too.
    onEvent: watchListings(report),
  };
}
