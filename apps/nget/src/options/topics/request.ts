import { checkHeaderValue, parseHeader } from '@nget/stores/internal';
import { option } from '../spec.js';
import { checkedText, listOf, oneOf, onOff, path } from '../values.js';
import { A_CRAWL, CRAWL_KEYS, isHead } from './crawl.js';

const method = oneOf('VERB', [
  'GET',
  'HEAD',
  'POST',
  'PUT',
  'DELETE',
  'CONNECT',
  'OPTIONS',
  'TRACE',
  'PATCH',
  ...'PROPFIND PROPPATCH MKCOL COPY MOVE LOCK UNLOCK REPORT SEARCH QUERY PURGE'.split(' '),
]);

export const requestOptions = {
  /** Request headers, each `name: value` or `name=value`. They win over all other options. */
  header: option(listOf(checkedText('HEADER', parseHeader), undefined, true), {
    short: ['-H'],
    summary: 'Send a header: "Name: value"',
    details: 'Name=value works too. Wins over the other options that set headers.',
    common: true,
  }),
  /** The path of a JSON file of header names and values. `-` is standard input. */
  headers: option(path('FILE'), {
    summary: 'Read headers from a JSON object; - is standard input',
    details: 'A list as a value repeats the header. The file may be up to 1 MiB.',
  }),
  /** The User-Agent header; empty for none. Default `nget/VERSION`. */
  userAgent: option(checkedText('TEXT', checkHeaderValue), {
    short: ['-U', '-A'],
    summary: 'Send this User-Agent instead of nget/VERSION',
    details: 'An empty one sends none. Wins over --headers.',
    conflicts: [
      {
        with: ['recursive', 'mirror'],
        when: (o) => /^[*.]|^[a-z\d]{3}(,|$)/.test(String(o.userAgent)),
        drop: [],
        message: '-A sets the user agent; --accept chooses files by name',
      },
    ],
  }),
  /** The Referer header. */
  referer: option(checkedText('URL', checkHeaderValue), {
    short: ['-e'],
    summary: 'Send this Referer',
    details: 'Wins over --headers.',
  }),
  /** The HTTP method. Default `GET`, or `POST` with a body. */
  method: option(method, {
    short: ['-X'],
    aliases: ['--request'],
    default: 'GET',
    summary: 'The HTTP method',
    details: 'With --post-data or --post-file it is POST unless given.',
    conflicts: [
      {
        with: CRAWL_KEYS,
        when: isHead,
        implied: true,
        code: 'USAGE',
        message: `${A_CRAWL} reads pages, which HEAD does not fetch; to check links, use --spider`,
      },
    ],
  }),
  /** Short for `method: 'HEAD'`, `serverResponse` and `dryRun`. */
  head: option(onOff, {
    short: ['-I'],
    implies: { method: 'HEAD', serverResponse: true, dryRun: true },
    summary: 'Show the headers only',
    details: 'Short for --method HEAD --server-response --dry-run.',
    common: true,
  }),
  /** Ask caches on the way for a fresh copy. */
  noCache: option(onOff, { summary: 'Ask caches on the way for a fresh copy' }),
};
