import { namesChecksumFile } from '@nget/jobs/internal';
import { dialectOf } from '../options/dialects/index.js';
import { isCrawl, needsFtpListings } from '../settings/crawl.js';
import type { Listing } from './feature.js';

const body: Listing = {
  isAsked: (o) => (o.postData ?? o.bodyData) !== undefined || o.postFile || o.bodyFile,
  load: () => import('./body.js'),
};
const cookies: Listing = { isAsked: (o) => !o.noCookies, load: () => import('./cookies.js') };
const hsts: Listing = {
  isAsked: (o) => !o.noHsts && (o.hstsFile ?? dialectOf(o).hstsName),
  load: () => import('./hsts.js'),
};

/** They open in this order, and close in the other. */
export const FEATURES: readonly Listing[] = [
  { isAsked: (o) => o.xattr, load: () => import('./xattr.js') },
  { isAsked: (o) => o.plugins, load: () => import('./plugins.js') },
  body,
  cookies,
  hsts,

  { isAsked: (o) => o.cluster, load: () => import('./cluster.js') },
  { isAsked: (o) => o.warcFile, load: () => import('./warc.js') },

  { isAsked: () => true, load: () => import('./urls.js') },
  { isAsked: (o) => o.inputFile?.length, load: () => import('./lists.js') },
  { isAsked: (o) => o.checksum && namesChecksumFile(o.checksum), load: () => import('./checksum-file.js') },
  { isAsked: (o) => o.inputMetalink?.length || o.metalinkOverHttp, load: () => import('./metalink.js') },

  { isAsked: (o) => o.render, load: () => import('./render.js') },
  { isAsked: (o) => o.singleFile, load: () => import('./single-file.js') },
  { isAsked: isCrawl, load: () => import('./crawl.js') },
  { isAsked: needsFtpListings, load: () => import('./ftp.js') },
];

export const WORKER_FEATURES: readonly Listing[] = [
  body,
  cookies,
  hsts,
  { isAsked: () => true, load: () => import('./worker.js') },
];

export const BROWSE_FEATURES: readonly Listing[] = [
  { isAsked: () => true, load: () => import('./browse.js') },
];
