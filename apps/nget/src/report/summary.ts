import type { CrawlEvent } from '@nget/crawler';
import { formatTransfer } from './format.js';
import type { Listener, Print } from './types.js';

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A closing line when the run had several URLs, and what a crawl converted and left out. */
export function summaryListener(print: Print): Listener {
  const startedAt = performance.now();
  const counts = { saved: 0, checked: 0, skipped: 0, unchanged: 0, failed: 0, unfinished: 0 };
  let urls = 0;
  let received = 0;
  let crawled = { converted: 0, blocked: 0 };
  return {
    onEvent(event: CrawlEvent): void {
      if (event.type === 'crawled') crawled = event;
      if (event.type !== 'finish') return;
      const { outcome, error } = event.result;
      const stopped = error?.code === 'ABORTED' || error?.code === 'OUTPUT_CLOSED';
      counts[stopped ? 'unfinished' : outcome]++;
      urls++;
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
      print(`Total: ${outcomes.join(', ')} (${formatTransfer(received, performance.now() - startedAt)})`);
    },
  };
}
