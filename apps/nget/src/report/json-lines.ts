import type { CrawlEvent } from '@nget/crawler';
import type { DownloadResult } from '@nget/downloader';
import type { Result } from '../failed-result.js';
import { MovedResults } from '../moved-results.js';
import { printableJson } from './printable.js';
import type { Listener, Print } from './types.js';

/** Scripts rely on these fields, so each is always there. */
export function jsonLine(result: Result): string {
  const { url, finalUrl, outcome, file, status, size, received, durationMs, error } = result;
  return printableJson({
    url,
    finalUrl: finalUrl ?? null,
    outcome,
    file: file ?? null,
    status: status ?? null,
    size,
    received,
    durationMs: Math.round(durationMs),
    error: error ? { code: error.code, message: error.message } : null,
  });
}

/** One object for each finished URL, and another if a crawl moves its file. */
export function jsonListener(print: Print, crawl: boolean = false): Listener {
  const files = new MovedResults<DownloadResult>();
  return {
    onEvent(event: CrawlEvent): void {
      if (event.type === 'moved')
        for (const result of files.move(event.from, event.to)) print(jsonLine(result));
      if (event.type !== 'finish') return;
      if (crawl) files.add({ ...event.result });
      print(jsonLine(event.result));
    },
  };
}
