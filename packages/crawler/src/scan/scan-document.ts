import { crc32 } from 'node:zlib';
import { type DocumentInfo, findLinks, type Scan } from '@nget/link-rewriter';

/** Plain data. `crc` tells later whether a file still holds the bytes that were scanned. */
export type DocumentScan = Scan & { crc: number };

export function scanDocument(bytes: Uint8Array, info: DocumentInfo): DocumentScan {
  return { ...findLinks(bytes, info), crc: crc32(bytes) };
}
