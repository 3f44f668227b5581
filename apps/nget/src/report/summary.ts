import type { DownloadEvent } from '@nget/downloader';
import { formatTransfer } from './format.js';
import type { Listener, Print } from './types.js';

/** One closing line, when the run had several URLs. */
export function summaryListener(print: Print): Listener {
  const startedAt = performance.now();
  const counts = { saved: 0, checked: 0, skipped: 0, unchanged: 0, failed: 0, unfinished: 0 };
  let urls = 0;
  let received = 0;
  return {
    onEvent(event: DownloadEvent): void {
      if (event.type !== 'finish') return;
      const { outcome, error } = event.result;
      const stopped = error?.code === 'ABORTED' || error?.code === 'OUTPUT_CLOSED';
      counts[stopped ? 'unfinished' : outcome]++;
      urls++;
      received += event.result.received;
    },
    close(): void {
      if (urls < 2) return;
      const outcomes = Object.entries(counts)
        .filter(([, count]) => count > 0)
        .map(([outcome, count]) => `${count} ${outcome}`);
      print(`Total: ${outcomes.join(', ')} (${formatTransfer(received, performance.now() - startedAt)})`);
    },
  };
}
