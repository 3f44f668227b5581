import type { DocumentInfo } from '@nget/link-rewriter';
import { type DocumentScan, scanDocument } from './scan/scan-document.js';

/** The entry of a worker thread. */
export function scanOnWorker({ bytes, info }: { bytes: Uint8Array; info: DocumentInfo }): DocumentScan {
  return scanDocument(bytes, info);
}
