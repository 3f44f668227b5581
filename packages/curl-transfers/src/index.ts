export { CurlError } from './errors.js';
export { runTransfers } from './run.js';
export type { CurlEvent, CurlHooks, CurlOptions } from './types.js';
