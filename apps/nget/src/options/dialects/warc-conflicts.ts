import type { Conflict } from './dialect.js';

/** An archive needs whole responses, in HTTP/1. */
export const WARC_CONFLICTS: readonly Conflict[] = [
  { when: (o) => o.warcFile && o.spider, message: '--spider fetches too little for --warc-file: give one' },
  { when: (o) => o.warcFile && o.noClobber, message: '--warc-file turns off -nc', drop: ['noClobber'] },
  { when: (o) => o.warcFile && o.timestamping, message: '--warc-file turns off -N', drop: ['timestamping'] },
  {
    when: (o) => o.warcFile && (o.continue || o.startPos !== undefined),
    message: '--warc-file turns off -c and --start-pos',
    drop: ['continue', 'startPos'],
  },
  { when: (o) => o.warcFile && o.http2, message: '--warc-file turns off --http2', drop: ['http2'] },
  {
    when: (o) => !o.warcFile && (o.warcCdx || o.warcDedup || o.warcHeader || o.warcMaxSize),
    message: 'no archive is written without --warc-file',
    drop: [],
  },
];
