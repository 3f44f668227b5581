import { withChecksumFile } from '@nget/jobs';
import { usageError } from '../input-error.js';
import { isCrawl } from '../settings/crawl.js';
import { hasFtpSet } from '../settings/ftp.js';
import type { Order, Plug, Run } from './feature.js';

export function check({ options }: Order): void {
  if (isCrawl(options) || hasFtpSet(options) || options.inputMetalink?.length) {
    throw usageError(
      'a checksum file verifies the URLs that you name: not a crawl, an FTP pattern or --input-metalink',
    );
  }
}

export function open(run: Run): Plug {
  const { checksum = '', url = [], inputFile = [] } = run.options;
  const alone = url.length === 1 && inputFile.length === 0;
  return { jobs: (earlier) => withChecksumFile(earlier, checksum, run, { alone }) };
}
