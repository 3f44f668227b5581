export { MAX_DOCUMENT_BYTES, readDocument } from './document.js';
export { MetalinkError } from './errors.js';
export { readHeaders } from './headers.js';
export { ranked } from './resources.js';
export type { Description, MetalinkFile, Metaurl, RefusedFile, Resource } from './types.js';
