export type { DocumentInfo, DocumentKind, Link, Scan, Target } from './types.js';
