import type { DownloadEvent } from '@nget/downloader';
import { printableJson } from './printable.js';
import type { Listener, Print } from './types.js';

/** One object for each finished URL. Scripts rely on these fields, so each is always there. */
export function jsonListener(print: Print): Listener {
  return {
    onEvent(event: DownloadEvent): void {
      if (event.type !== 'finish') return;
      const { url, finalUrl, outcome, file, status, size, received, durationMs, error } = event.result;
      print(
        printableJson({
          url,
          finalUrl: finalUrl ?? null,
          outcome,
          file: file ?? null,
          status: status ?? null,
          size,
          received,
          durationMs: Math.round(durationMs),
          error: error ? { code: error.code, message: error.message } : null,
        }),
      );
    },
  };
}
