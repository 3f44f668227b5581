import { decodeDocument } from './charset.js';
import { decode } from './encoding.js';
import type { DocumentInfo } from './types.js';

/** A document's characters without a BOM, in the encoding that its links are read in. */
export function decodeText(bytes: Uint8Array, info: DocumentInfo): { text: string; encoding: string } {
  const { encoding } = decodeDocument(bytes, info);
  return { text: decode(bytes, encoding).replace(/^\ufeff/, ''), encoding };
}
