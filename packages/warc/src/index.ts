export { Archive } from './archive.js';
export { readCdx } from './cdx.js';
export { WarcError } from './errors.js';
export { type Recording, recordTo } from './recording.js';
export type { ArchiveSettings, ExchangeRecorder } from './types.js';
