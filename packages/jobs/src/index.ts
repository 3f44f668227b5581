export { InputError } from '@nget/stores';
export { withChecksumFile } from './checksums/jobs.js';
export { type FtpJobSettings, FtpJobs } from './ftp/jobs.js';
export { type ListSettings, withLists } from './lists/jobs.js';
export type { MetalinkSettings } from './metalink/documents.js';
export { withMetalinks } from './metalink/jobs.js';
export type { InputContext, JobEvent, JobRun, Jobs } from './types.js';
export { parseUrl } from './url.js';
