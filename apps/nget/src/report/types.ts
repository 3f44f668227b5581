import type { Writable } from 'node:stream';
import type { DownloadEvent } from '@nget/downloader';

/** A stream that may be a terminal. */
export type OutputStream = Writable & { isTTY?: boolean; columns?: number; rows?: number };

/** Writes text and ends the line. */
export type Print = (text: string) => void;

/** One kind of output. */
export interface Listener {
  onEvent(event: DownloadEvent): void;
  close?(): void;
}
