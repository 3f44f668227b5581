import { parseChecksum } from '../../input/checksum.js';
import { option } from '../spec.js';
import { checkedText, onOff, path } from '../values.js';

export const fileOptions = {
  /** The file to write, relative to `directoryPrefix`. `-` is standard output. */
  outputDocument: option(path('FILE'), {
    short: ['-O', '-o'],
    aliases: ['--output'],
    summary: 'Save as FILE; - is standard output',
    details:
      'A relative path starts at --directory-prefix. Several URLs are joined in order. With ' +
      '--input-file only - applies, and only to lines that name no file.',
    common: true,
  }),
  /** The folder to save in, made when needed. Default: the current one. */
  directoryPrefix: option(path('DIR'), {
    short: ['-P'],
    summary: 'Save in this folder',
    details: 'It is made when needed.',
    common: true,
  }),
  /** Resume `NAME.part`, or else a short `NAME`. */
  continue: option(onOff, {
    short: ['-c'],
    summary: 'Resume an unfinished download',
    details: 'Carries on from NAME.part, or else from a short NAME.',
    common: true,
  }),
  /** Skip a URL whose file exists. Wins over `continue`. */
  noClobber: option(onOff, {
    short: ['-nc'],
    summary: 'Skip files that already exist',
    details: 'Otherwise a file is replaced once the new one is whole. Wins over --continue.',
    common: true,
  }),
  /** `ALGORITHM=HEX` for the only URL, with sha256, sha512, sha1 or md5. */
  checksum: option(checkedText('ALGO=HEX', parseChecksum), {
    summary: 'Verify the file, as in sha256=HEX',
    details: 'For one URL. ALGO is sha256, sha512, sha1 or md5. A mismatch never takes the final name.',
    common: true,
  }),
  /** Make the requests, but write nothing. */
  dryRun: option(onOff, { short: ['-dr'], summary: 'Make the requests, but write nothing' }),
  /** Put the response's status line and headers before the body. */
  saveHeaders: option(onOff, { summary: "Put the response's headers before the body in the output" }),
  /** Date files by their download, not by the server's Last-Modified. */
  noUseServerTimestamps: option(onOff, {
    summary: "Date files by their download, not by the server's Last-Modified",
  }),
};
