import type { Options } from '../table.js';
import type { Conflict } from './dialect.js';

function recurses(o: Options): unknown {
  return o.recursive ?? (o.checkLinks || o.mirror || (o.spider && o.compat !== 'wget'));
}

const NOT_WITH_CHECKS: readonly [flag: string, isGiven: Conflict['when']][] = [
  ['-O', (o) => o.outputDocument],
  ['--no-dry-run', (o) => o.dryRun === false],
  ['--delete-after', (o) => o.deleteAfter],
  ['--content-on-error', (o) => o.contentOnError],
  ['--no-validate-status-code', (o) => o.noValidateStatusCode],
  ['--warc-file', (o) => o.warcFile],
  ['--cluster', (o) => o.cluster],
];

export const PAGE_CONFLICTS: readonly Conflict[] = [
  ...NOT_WITH_CHECKS.map(([flag, isGiven]) => ({
    when: (o: Options): unknown => o.checkLinks && isGiven(o),
    message: `--check-links only asks whether links work, and does not go with ${flag}`,
  })),
  {
    when: (o) => o.checkLinks && (o.continue || o.timestamping || o.noClobber || o.convertLinks),
    message: '--check-links saves nothing, and turns off -c, -N, -nc and -k',
    drop: ['continue', 'timestamping', 'noClobber', 'convertLinks'],
  },
  { when: (o) => o.maxPages && !recurses(o), message: '--max-pages limits a crawl: add -r or -m' },
  { when: (o) => o.sitemaps && !recurses(o), message: '--sitemaps adds to a crawl: add -r or -m' },
  {
    when: (o) => o.followSelector !== undefined && !recurses(o),
    message: '--follow-selector chooses the links of a crawl: add -r or -m',
  },
];
