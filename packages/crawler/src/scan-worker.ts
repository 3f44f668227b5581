import { type DocumentInfo, findLinks, type Scan } from '@nget/link-rewriter';

/** The entry of a worker thread. */
export function scanOnWorker({ bytes, info }: { bytes: Uint8Array; info: DocumentInfo }): Scan {
  return findLinks(bytes, info);
}
