import type { Options } from '../table.js';
import type { Conflict } from './dialect.js';

function recurses(o: Options): unknown {
  return o.recursive ?? o.mirror ?? (o.spider && o.compat !== 'wget');
}

export const PAGE_CONFLICTS: readonly Conflict[] = [
  { when: (o) => o.maxPages && !recurses(o), message: '--max-pages limits a crawl: add -r or -m' },
  { when: (o) => o.sitemaps && !recurses(o), message: '--sitemaps adds to a crawl: add -r or -m' },
  {
    when: (o) => o.followSelector !== undefined && !recurses(o),
    message: '--follow-selector chooses the links of a crawl: add -r or -m',
  },
];
