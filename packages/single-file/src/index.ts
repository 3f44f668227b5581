export { crawlSingleFiles } from './crawl.js';
export { saveSingleFiles } from './save.js';
export type { SingleFileEvent, SingleFileHooks, SingleFileSettings } from './types.js';
