import { usageError } from '../../input-error.js';
import { type Conflict, option } from '../spec.js';
import { checkedText, listOf, onOff, path, sizeOrUnlimited } from '../values.js';

function checkField(text: string): void {
  if (!/^[\w!#$%&'*+.^`|~-]+:[^\x00-\x08\x0a-\x1f\x7f]*$/.test(text)) {
    throw usageError('expected "name: value", on one line');
  }
}

/** An archive needs whole responses, in HTTP/1. */
function turnsOff(flags: string, ...keys: string[]): Conflict {
  return { with: keys, drop: keys, message: `--warc-file turns off ${flags}` };
}

const NO_ARCHIVE = { unless: ['warcFile'], drop: [], message: 'no archive is written without --warc-file' };

export const warcOptions = {
  /** Record every HTTP exchange in the archive of this name, to which `.warc.gz` is added. */
  warcFile: option(path('NAME'), {
    summary: 'Record all requests and responses in NAME.warc.gz',
    details:
      'The archive holds the request headers, credentials included. FTP is not archived. It turns off -N, -c, -nc, --start-pos, --http2 and chunks.',
    conflicts: [
      { with: ['spider'], message: '--spider fetches too little for --warc-file: give one' },
      turnsOff('-nc', 'noClobber'),
      turnsOff('-N', 'timestamping'),
      turnsOff('-c and --start-pos', 'continue', 'startPos'),
      turnsOff('--http2', 'http2'),
    ],
  }),
  /** Lines for the warcinfo record, as `name: value`. */
  warcHeader: option(listOf(checkedText('FIELD', checkField)), {
    summary: 'Add "name: value" to the warcinfo record',
    conflicts: [NO_ARCHIVE],
  }),
  /** Begin another numbered archive file once one has this many bytes. 0 means never. */
  warcMaxSize: option(sizeOrUnlimited, {
    summary: 'Begin another archive file once one has this size',
    details: 'The files are NAME-00000.warc.gz and on, and NAME-meta.warc.gz. No record is split.',
    conflicts: [{ ...NO_ARCHIVE, when: (o) => o.warcMaxSize }],
  }),
  /** Write a CDX index beside the archive. */
  warcCdx: option(onOff, { summary: 'Write an index of the archive to NAME.cdx', conflicts: [NO_ARCHIVE] }),
  /** A CDX index. A response that it lists is archived without its body. */
  warcDedup: option(path('FILE'), {
    summary: 'Archive no body that this CDX index lists',
    details: 'A response with the same URL and digest becomes a revisit record.',
    conflicts: [NO_ARCHIVE],
  }),
  /** Write the archive without gzip, as `.warc`. */
  noWarcCompression: option(onOff, { summary: 'Write the archive without gzip, as NAME.warc' }),
  /** Leave the SHA-1 digests out of the archive, unless `warcDedup` needs them. */
  noWarcDigests: option(onOff, {
    summary: 'Leave the SHA-1 digests out of the archive',
    details: '--warc-dedup needs them, and wins.',
  }),
  /** Leave the log out of the archive. */
  noWarcKeepLog: option(onOff, { summary: 'Leave the log out of the archive' }),
  /** Where large records wait until they are whole. Default: the folder of the archive. */
  warcTempdir: option(path('DIR'), {
    summary: 'Keep large records here until they are whole',
    details: 'The default is the folder of the archive.',
  }),
};
