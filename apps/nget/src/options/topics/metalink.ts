import { type Conflict, option, type Values } from '../spec.js';
import { anyText, countOrUnlimited, listOf, onOff, path } from '../values.js';
import { A_CRAWL, CRAWL_KEYS } from './crawl.js';

function isPlainGet({ postData, postFile, bodyData, bodyFile, method = 'GET' }: Values): boolean {
  return !(postData ?? postFile ?? bodyData ?? bodyFile) && /^GET$/i.test(String(method));
}

const IN_CRAWL: Conflict = {
  with: CRAWL_KEYS,
  implied: true,
  code: 'USAGE',
  message: `${A_CRAWL} does not go with --input-metalink or --metalink-over-http`,
};

export const metalinkOptions = {
  /** Metalink 3 or 4 documents whose files are downloaded: paths, URLs, or `-` for standard input. */
  inputMetalink: option(listOf(path('FILE')), {
    summary: 'Download the files of a Metalink document; it may be a URL, or - for standard input',
    details:
      'Versions 3 and 4 are read, up to 16 MiB. Mirrors are tried by priority, and each file is checked ' +
      'against its size and hash. The names in a document from a server need --trust-server-names.',
    conflicts: [
      {
        unless: ['url', 'inputFile'],
        when: (o) => !isPlainGet(o),
        message: '--input-metalink fetches by GET, and takes no request body or other method',
      },
      {
        when: (o) => o.startPos || o.saveHeaders,
        message: '--input-metalink verifies whole files, and does not go with --start-pos or --save-headers',
      },
      IN_CRAWL,
    ],
  }),
  /** Ask each URL by HEAD for mirrors and a digest, and follow it if it is a Metalink document. */
  metalinkOverHttp: option(onOff, {
    summary: 'Look for mirrors, a digest or a Metalink document in the headers of each URL',
    details: 'This takes a HEAD request. A URL without any is downloaded as usual.',
    conflicts: [
      {
        when: (o) => !isPlainGet(o),
        drop: ['metalinkOverHttp'],
        message: '--metalink-over-http does nothing with a request body or a method other than GET',
      },
      { ...IN_CRAWL, when: isPlainGet },
    ],
  }),
  /** Which of the further Metalink documents of a file to use, from 1. 0 is the first that works. */
  metalinkIndex: option(countOrUnlimited, {
    summary: 'Use the Nth Metalink document that a file points to; 0 or inf is the first that works',
    details: 'They are counted in order of priority. By default they serve only a file without mirrors.',
  }),
  /** A country code such as `de`. Among mirrors of equal priority, those there come first. */
  preferredLocation: option(anyText('COUNTRY'), {
    summary: 'Among mirrors of equal priority, prefer those in this country, such as de',
  }),
  /** Keep a file whose checksum is wrong, as `NAME.badhash`. */
  keepBadhash: option(onOff, {
    summary: 'Keep a file whose checksum is wrong, as NAME.badhash',
    details: 'If that name is taken, a number is added.',
  }),
};
