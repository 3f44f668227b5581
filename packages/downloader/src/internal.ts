// For the other packages of nget, which pin this one's version. Any release may change it.
export { toDownloadError } from './errors.js';
export { pathFor } from './names/naming.js';
export { Spellings } from './names/spellings.js';
export { runJobs } from './run-jobs.js';
export { removeStrays } from './sinks/remove-part.js';
export { renameFile } from './sinks/rename.js';
export { replaceFile } from './sinks/replace-file.js';
export { abilitiesOf } from './sources/by-scheme.js';
export { createRateLimit, throttled } from './transfer/rate-limit.js';
