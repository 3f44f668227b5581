import { performance } from 'node:perf_hooks';
import type { CrawlEvent } from '@nget/crawler';
import { formatTransfer } from './format.js';
import type { Listener, Print } from './types.js';

/** In a shorter run, or one of fewer URLs, more connections are not worth a line. */
const SLOW_RUN = { ms: 5000, urls: 4 };

function busyMs(): number {
  return performance.eventLoopUtilization().active;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/**
 * A closing line when the run had several URLs, and what a crawl converted and left out.
 * `couldWiden`: the run has one connection, and nothing that the user asked for holds it back.
 */
export function summaryListener(print: Print, couldWiden = false): Listener {
  const busyBefore = couldWiden ? busyMs() : 0;
  const startedAt = performance.now();
  const counts = { saved: 0, checked: 0, skipped: 0, unchanged: 0, failed: 0, unfinished: 0 };
  let urls = 0;
  let received = 0;
  /** Pauses between downloads and before retries are left out. */
  let fetchingMs = 0;
  let crawled = { converted: 0, blocked: 0 };
  return {
    onEvent(event: CrawlEvent): void {
      if (event.type === 'crawled') crawled = event;
      if (event.type === 'retry') fetchingMs -= event.delayMs;
      if (event.type !== 'finish') return;
      const { outcome, error } = event.result;
      const stopped = error?.code === 'ABORTED' || error?.code === 'OUTPUT_CLOSED';
      counts[stopped ? 'unfinished' : outcome]++;
      urls++;
      fetchingMs += event.result.durationMs;
      received += event.result.received;
    },
    close(): void {
      const { converted, blocked } = crawled;
      if (converted > 0) print(`Converted the links in ${counted(converted, 'file')}.`);
      if (blocked > 0) print(`Robots rules blocked ${counted(blocked, 'URL')}; --no-robots ignores them.`);
      if (urls < 2) return;
      const outcomes = Object.entries(counts)
        .filter(([, count]) => count > 0)
        .map(([outcome, count]) => `${count} ${outcome}`);
      const elapsedMs = performance.now() - startedAt;
      print(`Total: ${outcomes.join(', ')} (${formatTransfer(received, elapsedMs)})`);
      if (!couldWiden || elapsedMs < SLOW_RUN.ms || urls - counts.unfinished < SLOW_RUN.urls) return;
      if (fetchingMs - (busyMs() - busyBefore) > elapsedMs / 2)
        print('Most of that time went on waiting for the network; -mc 8 fetches eight files at once.');
    },
  };
}
