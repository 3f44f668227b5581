import { option } from '../spec.js';
import { anyText, countOrUnlimited, onOff } from '../values.js';

const ONLY_ASKS = '--check-links only asks whether links work, and does not go with';
const SAVING = ['continue', 'timestamping', 'noClobber', 'convertLinks'];
const NO_CRAWL = { unless: ['recursive'], implied: true };

export const pageOptions = {
  /** Crawl without saving, and report the links that are broken: as `broken` events, and as results with `pages`. */
  checkLinks: option(onOff, {
    implies: { recursive: true, level: 0, pageRequisites: true, trustServerNames: true, dryRun: true },
    summary: "List a site's broken links and the pages that hold them; save nothing",
    details: 'Fragments and links to other sites are checked too. The exit status is 8 if any is broken.',
    conflicts: [
      { with: ['outputDocument'], message: `${ONLY_ASKS} -O` },
      { when: (o) => o.dryRun === false, message: `${ONLY_ASKS} --no-dry-run` },
      { with: ['deleteAfter', 'contentOnError', 'noValidateStatusCode'], message: `${ONLY_ASKS} %s` },
      {
        with: SAVING,
        drop: SAVING,
        message: '--check-links saves nothing, and turns off -c, -N, -nc and -k',
      },
    ],
  }),
  /** In a crawl, also follow the URLs in the site's sitemaps and feeds. */
  sitemaps: option(onOff, {
    summary: "With -r, also follow the URLs in the site's sitemaps and feeds",
    details: 'Sitemaps are those that robots.txt names, or else /sitemap.xml. The scope rules still hold.',
    conflicts: [{ ...NO_CRAWL, message: '--sitemaps adds to a crawl: add -r or -m' }],
  }),
  /** Follow links to pages only within the elements that this CSS selector matches. */
  followSelector: option(anyText('CSS'), {
    summary: 'With -r, follow only the links within elements that match',
    details: 'As in "main, a.next". What a page embeds is fetched wherever it stands.',
    conflicts: [{ ...NO_CRAWL, message: '--follow-selector chooses the links of a crawl: add -r or -m' }],
  }),
  /** After a complete crawl, remove the files of earlier runs that the site has dropped. */
  prune: option(onOff, {
    summary: 'With -r, remove the files of earlier runs that the site has dropped',
    details: 'Only unchanged files whose URLs get a 404 or 410 go, and only after a complete crawl.',
    conflicts: [
      { ...NO_CRAWL, message: '--prune tidies a crawl: add -r or -m' },
      { with: ['checkLinks', 'quota', 'deleteAfter'], message: '--prune does not go with %s' },
    ],
  }),
  /** Take at most this many pages in a crawl, the start URLs among them. 0 means no limit. */
  maxPages: option(countOrUnlimited, {
    summary: 'With -r, follow no more links once N pages are taken',
    details: 'Start URLs and linked files count; what the pages embed does not. 0 or inf means no limit.',
    conflicts: [
      { ...NO_CRAWL, when: (o) => o.maxPages, message: '--max-pages limits a crawl: add -r or -m' },
    ],
  }),
};
