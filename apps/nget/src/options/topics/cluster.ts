import { usageError } from '../../input-error.js';
import { option, type ValueType } from '../spec.js';

const redisUrl: ValueType<string> = {
  placeholder: 'URL',
  parse(text: string): string {
    const url = URL.parse(text);
    if (url?.hostname && /^rediss?:$/.test(url.protocol) && /^\/?\d*$/.test(url.pathname) && !url.search)
      return url.href;
    throw usageError('expected redis://[:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS');
  },
};

export const clusterOptions = {
  /** A `redis://` URL. The requests are made by the workers that are connected to it. Needs `@nget/cluster`. */
  cluster: option(redisUrl, {
    summary: 'Have workers make the requests, through this Redis',
    details:
      'Start each with "nget worker --cluster URL" in the same output folder, and give passwords, cookie files, ' +
      'headers and connection options to them. --max-concurrency is then the number of jobs in flight, ' +
      '64 unless given.',
    conflicts: [
      {
        with: ['followFtp'],
        message: '--follow-ftp does not go with --cluster: a cluster fetches only http and https URLs',
      },
    ],
  }),
};
