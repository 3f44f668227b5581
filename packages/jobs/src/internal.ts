// For the other packages of nget, which pin this one's version. Any release may change it.
export { checkChecksum, namesChecksumFile, parseChecksum } from './checksums/value.js';
export { isListable } from './ftp/jobs.js';
export { watchListings } from './ftp/unread-listings.js';
export { inUtf8, textOfUrl } from './legacy-names.js';
export { isFtpPattern, parseUrl } from './url.js';
