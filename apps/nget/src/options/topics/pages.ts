import { option } from '../spec.js';
import { anyText, countOrUnlimited, onOff } from '../values.js';

export const pageOptions = {
  /** In a crawl, also follow the URLs in the site's sitemaps and feeds. */
  sitemaps: option(onOff, {
    summary: "With -r, also follow the URLs in the site's sitemaps and feeds",
    details: 'Sitemaps are those that robots.txt names, or else /sitemap.xml. The scope rules still hold.',
  }),
  /** Follow links to pages only within the elements that this CSS selector matches. */
  followSelector: option(anyText('CSS'), {
    summary: 'With -r, follow only the links within elements that match',
    details: 'As in "main, a.next". What a page embeds is fetched wherever it stands.',
  }),
  /** Take at most this many pages in a crawl, the start URLs among them. 0 means no limit. */
  maxPages: option(countOrUnlimited, {
    summary: 'With -r, follow no more links once N pages are taken',
    details: 'Start URLs and linked files count; what the pages embed does not. 0 or inf means no limit.',
  }),
};
