import type { Options } from '../table.js';
import type { Conflict } from './dialect.js';

type Key = keyof Options;

function refusals(reason: string, keys: readonly Key[]): Conflict[] {
  return keys.map((key) => ({
    when: (o) => o.singleFile && o[key] !== undefined && o[key] !== false,
    message: `--single-file does not go with --${key.replace(/[A-Z]/g, '-$&').toLowerCase()}: ${reason}`,
  }));
}

export const SINGLE_FILE_CONFLICTS: readonly Conflict[] = [
  ...refusals('it follows no links; give each page as a URL or with -i', [
    'checkLinks',
    'spider',
    'mirror',
    'recursive',
    'level',
    'sitemaps',
    'followSelector',
    'maxPages',
    'followFtp',
  ]),
  ...refusals('it puts what a page embeds into the page, and makes links absolute', [
    'pageRequisites',
    'convertLinks',
    'convertFileOnly',
    'backupConverted',
  ]),
  ...refusals('it takes all that a browser would load, from any host', [
    'noParent',
    'includeDirectory',
    'excludeDirectory',
    'includeHost',
    'excludeHost',
    'acceptRegex',
    'rejectRegex',
    'accept',
    'reject',
    'relative',
    'httpsOnly',
    'followTags',
    'ignoreTags',
    'strictComments',
  ]),
  ...refusals("the saved page is not the server's file", [
    'continue',
    'timestamping',
    'startPos',
    'checksum',
    'saveHeaders',
    'chunkSize',
    'inputMetalink',
    'metalinkOverHttp',
  ]),
  ...refusals('a page is put together on one machine', ['cluster']),
  {
    when: (o) => o.singleFile && o.method?.toUpperCase() === 'HEAD',
    message: '--single-file reads pages, which HEAD does not fetch',
  },
];
