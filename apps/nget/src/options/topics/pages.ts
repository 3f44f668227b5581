import { option } from '../spec.js';
import { countOrUnlimited } from '../values.js';

export const pageOptions = {
  /** Take at most this many pages in a crawl, the start URLs among them. 0 means no limit. */
  maxPages: option(countOrUnlimited, {
    summary: 'With -r, follow no more links once N pages are taken',
    details: 'Start URLs and linked files count; what the pages embed does not. 0 or inf means no limit.',
  }),
};
