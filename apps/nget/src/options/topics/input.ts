import { option } from '../spec.js';
import { anyText, charset, listOf, onOff, path, sizeOrUnlimited } from '../values.js';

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
    summary: 'Read URLs from a file or URL; - is standard input',
    details:
      'Each line holds a URL and, after a tab, an optional path to save it as. Further columns, blank ' +
      'lines, lines that start with # and a title row are skipped. The text may be UTF-8, UTF-16 or ' +
      'Windows-1252, with lines of up to 64 KiB. A bad line is reported and the rest go on. ' +
      "aria2's format is read too: mirrors between tabs, and indented out=, dir=, checksum= and header=.",
    common: true,
  }),
  /** Take each `inputFile` for a page, and fetch all that it links to. */
  inputHtml: option(onOff, {
    summary: 'Take the input file for a page, and fetch all that it links to',
    details: '--base resolves its relative links. A list from a URL is taken for a page if its type says so.',
  }),
  /** The charset of URLs in arguments and lists that are not UTF-8. */
  localEncoding: option(charset, {
    summary: 'The charset of URLs in arguments and lists that are not UTF-8',
  }),
  /** The charset of pages that declare none, and of escapes in URLs that are not UTF-8. */
  remoteEncoding: option(charset, {
    summary: 'The charset of pages that declare none, and of non-UTF-8 escapes in names',
  }),
  /** Ignore `localEncoding` and `remoteEncoding`. */
  noIri: option(onOff, {
    summary: 'Ignore the two encoding options',
    details: 'Unicode is still sent as UTF-8, and hosts as Punycode.',
  }),
  /** Start no further URL from a list or a crawl once this many bytes have come. 0 means no limit. */
  quota: option(sizeOrUnlimited, {
    short: ['-Q'],
    summary: 'Start no further URL of a list or crawl after this many bytes',
  }),
};
