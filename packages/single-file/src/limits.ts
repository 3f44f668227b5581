import { DownloadError } from '@nget/downloader';

const MEBIBYTE = 1024 * 1024;

/** A tree takes many times the memory of its text. */
export const MAX_MARKUP_BYTES = 20 * MEBIBYTE;
export const MAX_RESOURCE_BYTES = 50 * MEBIBYTE;
/** Well below the longest string that Node and browsers can hold. */
export const MAX_PAGE_BYTES = 200 * MEBIBYTE;
/** What a crawl keeps of resources, for the pages that share them. */
export const MAX_CACHE_BYTES = 64 * MEBIBYTE;
export const MAX_RESOURCES = 5000;
/** Frames and stylesheets are inlined anew at each use, so a few files can make very many. */
export const MAX_EXPANSIONS = 5000;
export const MAX_ELEMENTS = 500_000;
/** The parser looks through all open elements for each new one. Browsers stop nesting at 512. */
export const MAX_ELEMENT_DEPTH = 4096;
export const MAX_FRAME_DEPTH = 5;
export const MAX_IMPORT_DEPTH = 16;

export function largerThan(limit: number): string {
  return `larger than the limit of ${limit / MEBIBYTE} MiB for a single file`;
}

/** A total that fails the whole page when it passes its limit. */
export class Budget {
  #left: number;
  readonly #message: string;

  constructor(limit: number, message: string) {
    this.#left = limit;
    this.#message = message;
  }

  readonly spend = (amount: number): void => {
    this.#left -= amount;
    if (this.#left < 0) throw new DownloadError('OTHER', this.#message);
  };
}
