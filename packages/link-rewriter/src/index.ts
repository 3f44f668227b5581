export { findLinks } from './find-links.js';
export { rewriteLinks } from './rewrite-links.js';
export type { DocumentInfo, DocumentKind, Link, Scan, Target } from './types.js';
