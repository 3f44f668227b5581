import { checkChecksum, namesChecksumFile } from '@nget/jobs/internal';
import { option, type Values } from '../spec.js';
import { checkedText, integer, onOff, path, size } from '../values.js';

export function namesManyUrls({ url }: Values): boolean {
  return Array.isArray(url) && url.length > 1;
}

const isHash = ({ checksum }: Values): boolean => !namesChecksumFile(String(checksum));
const ONE_FILE = {
  code: 'USAGE',
  message:
    '--checksum describes one file: give one URL and no --input-file or --input-metalink, or name a checksum file',
} as const;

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
  /** `ALGORITHM=HEX` for the only URL, with sha256, sha512, sha1 or md5; or the path or URL of a checksum file. */
  checksum: option(checkedText('SUM', checkChecksum), {
    summary: 'Verify by sha256=HEX, or a SHA256SUMS file or URL',
    details:
      'ALGO=HEX is for one URL; ALGO is sha256, sha512, sha1 or md5. A checksum file serves any number of URLs, and must list each. A mismatch never takes the final name.',
    common: true,
    conflicts: [
      { ...ONE_FILE, with: ['inputFile', 'inputMetalink'], when: isHash },
      { ...ONE_FILE, when: (o) => isHash(o) && namesManyUrls(o) },
    ],
  }),
  /** Make the requests, but write nothing. */
  dryRun: option(onOff, { short: ['-dr'], summary: 'Make the requests, but write nothing' }),
  /** Put the response's status line and headers before the body. */
  saveHeaders: option(onOff, { summary: "Put the response's headers before the body in the output" }),
  /** Date files by their download, not by the server's Last-Modified. */
  noUseServerTimestamps: option(onOff, {
    summary: "Date files by their download, not by the server's Last-Modified",
  }),
  /** Fetch a file that exists only if the server's is newer or has another size. */
  timestamping: option(onOff, {
    short: ['-N'],
    summary: "Fetch a file only if the server's is newer",
    details: 'With a crawl, it brings a mirror up to date.',
    conflicts: [{ with: ['noClobber'], message: '-N replaces old files and -nc keeps them: give one' }],
  }),
  /** Let `timestamping` ask by HEAD. */
  noIfModifiedSince: option(onOff, { summary: 'Let -N ask by HEAD, not by If-Modified-Since' }),
  /** Keep this many earlier versions of a replaced file, as `NAME.1` and up. */
  backups: option(
    { ...integer(0), bare: 1 },
    { summary: 'Keep N earlier versions of a replaced file, as NAME.1 and up' },
  ),
  /** Leave out this many bytes from the start of each file. Wins over `continue`. */
  startPos: option(size, {
    summary: 'Leave out this many bytes from the start',
    conflicts: [{ with: ['continue'], drop: ['continue'], message: '--start-pos wins over --continue' }],
  }),
  /** In Wget's dialect, remove a file before writing it anew. nget's own always does. */
  unlink: option(onOff, {
    summary: 'Remove a file before writing it anew, which spares its hard links',
    details: "Only Wget's dialect needs it: nget's own always writes a new file.",
  }),
  /** Flush each file to the disk before it counts as saved. */
  fsync: option(onOff, {
    summary: 'Flush each file to the disk before it counts as saved',
    details: 'Otherwise only a file that replaces an old one is flushed. It slows down many small files.',
  }),
  /** Fetch everything, and keep nothing. */
  deleteAfter: option(onOff, { summary: 'Fetch everything and keep nothing, as to warm a cache' }),
  /** Note the URL of each file in its extended attribute `user.xdg.origin.url`. */
  xattr: option(onOff, { summary: "Note each file's URL in its extended attributes" }),
};
