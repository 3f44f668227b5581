export { decodeText } from './decode-text.js';
export { findFragments } from './find-fragments.js';
export { findLinks } from './find-links.js';
export { type RewriteOptions, rewriteLinks } from './rewrite-links.js';
export type { DocumentInfo, DocumentKind, Fragments, Link, Scan, Target } from './types.js';
