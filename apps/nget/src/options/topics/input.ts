import { option } from '../spec.js';
import { anyText, listOf, path } from '../values.js';

export const inputOptions = {
  /** The URLs to download. One without a scheme gets `http://`. */
  url: option(listOf(anyText('URL')), {
    short: ['-u'],
    summary: 'Download this URL',
    details: 'The same as giving it without a flag. A URL without a scheme gets http://.',
  }),
  /** Files with a URL on each line and, after a tab, an optional output path. `-` is standard input. */
  inputFile: option(listOf(path('FILE')), {
    short: ['-i'],
    summary: 'Read URLs from a file; - is standard input',
    details:
      'Each line holds a URL and, after a tab, an optional path to save it as. Further columns, blank ' +
      'lines, lines that start with # and a title row are skipped. The text may be UTF-8, UTF-16 or ' +
      'Windows-1252, with lines of up to 64 KiB. A bad line is reported and the rest go on.',
    common: true,
  }),
};
