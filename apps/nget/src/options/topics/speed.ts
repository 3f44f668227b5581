import { option } from '../spec.js';
import { duration, integer, mebibytes, onOff, size } from '../values.js';

export const speedOptions = {
  /** Connections at once: over several URLs, or over the chunks of the only one. Default 1. */
  maxConcurrency: option(integer(1), {
    short: ['-mc'],
    aliases: ['--threads'],
    default: 1,
    summary: 'Fetch N files, or N parts of one, at once',
    details: 'A single URL is fetched in chunks if it is large and its server allows ranges.',
    common: true,
  }),
  /** The most connections to one host at once, those for chunks included. Default: `maxConcurrency`. */
  maxPerHost: option(integer(1), {
    summary: 'Use at most N of those connections for one host',
    details: 'The chunks of one file count too. Another port is another host.',
  }),
  /** The size of each chunk, in MiB. Default: an equal share for each connection. */
  chunkSize: option(mebibytes, {
    short: ['-cs'],
    summary: 'Size of each chunk of a single URL, in MiB or with a unit (512k)',
    details:
      'Applies when --max-concurrency is above 1. Without it the connections get equal shares, and an ' +
      'idle one takes over half of the slowest.',
  }),
  /** Bytes a second, over all connections together. 0 means no limit. */
  limitRate: option(size, {
    summary: 'Limit bytes a second, as in 500k or 2m',
    details: 'The limit is for all connections together; 0 lifts it.',
    common: true,
  }),
  /** Seconds between requests. */
  wait: option(duration, {
    short: ['-w'],
    summary: 'Pause between requests',
    details: 'When --max-concurrency is above 1, each host is paced by itself.',
  }),
  /** Scale each `wait` by a random 0.5 to 1.5. */
  randomWait: option(onOff, { summary: 'Scale each pause of --wait by a random 0.5 to 1.5' }),
};
