import type { DocumentScan } from '@nget/crawler';
import { documentInfo } from '@nget/crawler/internal';
import type { ResponseHead } from '@nget/http-core';
import type { DocumentInfo } from '@nget/link-rewriter';
import { type Parsing, readParsing } from './protocol.js';

/** The crawler asks for a scan at once or never. */
const MAX_KEPT_SCANS = 256;

/** Two descriptions with one key give the same links. */
function scanKey(info: DocumentInfo): string {
  const { kind, url, charset, base, classic, strictComments, fallbackCharset, ...rest } = info;
  const parsing = { classic, strictComments, fallbackCharset };
  // A way of reading that jobs do not carry leaves the document to the coordinator.
  return JSON.stringify([kind, url, charset, base, { ...readParsing(parsing), ...rest }]);
}

/** The links that workers found, until the crawler asks for them. */
export class Scans {
  readonly parsing: Parsing | undefined;
  readonly #scans = new Map<string, DocumentScan | undefined>();

  constructor(parsing: Parsing | undefined) {
    this.parsing = parsing && readParsing(parsing);
  }

  take(info: DocumentInfo): DocumentScan | undefined {
    const key = scanKey(info);
    const scan = this.#scans.get(key);
    this.#scans.delete(key);
    return scan;
  }

  keep(head: ResponseHead, scan: DocumentScan | undefined): void {
    const info = documentInfo(head, false);
    if (!info || !this.parsing) return;
    const key = scanKey({ ...this.parsing, ...info });
    // With two bodies of one URL at hand, nothing tells which of them is asked about.
    this.#scans.set(key, this.#scans.has(key) ? undefined : scan);
    if (this.#scans.size > MAX_KEPT_SCANS) this.#scans.delete(this.#scans.keys().next().value as string);
  }
}
