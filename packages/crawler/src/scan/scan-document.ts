import { type DocumentInfo, findLinks, type Scan } from '@nget/link-rewriter';

/** Plain data. `crc` tells later whether a file still holds the bytes that were scanned. */
export type DocumentScan = Scan & { crc: number };

export function scanDocument(bytes: Uint8Array, info: DocumentInfo): DocumentScan {
  const scan = findLinks(bytes, info);
  // A plan starts with the CRC-32 of its document.
  return { ...scan, crc: scan.plan[0] as number };
}
