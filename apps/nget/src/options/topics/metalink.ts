import { option } from '../spec.js';
import { anyText, countOrUnlimited, listOf, onOff, path } from '../values.js';

export const metalinkOptions = {
  /** Metalink 3 or 4 documents whose files are downloaded: paths, URLs, or `-` for standard input. */
  inputMetalink: option(listOf(path('FILE')), {
    summary: 'Download the files of a Metalink document; it may be a URL, or - for standard input',
    details:
      'Versions 3 and 4 are read, up to 16 MiB. Mirrors are tried by priority, and each file is checked ' +
      'against its size and hash. The names in a document from a server need --trust-server-names.',
  }),
  /** Ask each URL by HEAD for mirrors and a digest, and follow it if it is a Metalink document. */
  metalinkOverHttp: option(onOff, {
    summary: 'Look for mirrors, a digest or a Metalink document in the headers of each URL',
    details: 'This takes a HEAD request. A URL without any is downloaded as usual.',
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
