import type { Writable } from 'node:stream';
import type { CrawlEvent } from '@nget/crawler';

/** A stream that may be a terminal. */
export type OutputStream = Writable & { isTTY?: boolean; columns?: number; rows?: number };

/** Writes text and ends the line. */
export type Print = (text: string) => void;

/** One kind of output. */
export interface Listener {
  onEvent(event: CrawlEvent): void;
  close?(interrupted?: boolean): void;
}
