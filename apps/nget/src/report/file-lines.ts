import type { CrawlEvent } from '@nget/crawler';
import type { DownloadResult } from '@nget/downloader';
import { formatDuration, formatFile, formatSize, formatTransfer } from './format.js';
import type { Palette } from './palette.js';
import { printable } from './printable.js';
import type { Listener, Print } from './types.js';

function resultLine(result: DownloadResult, palette: Palette, bits: boolean): string | undefined {
  const { size, received, durationMs } = result;
  const name = result.file === undefined ? printable(result.url) : formatFile(result.file);
  switch (result.outcome) {
    case 'saved': {
      // Saved headers also make a file larger than what was received, but never come with a range.
      const ranged = result.status === 206 || result.status === 416;
      const resumed = ranged && size > received ? `${formatSize(size)}; resumed, ` : '';
      const verb = palette.good(result.file === '-' ? 'Wrote to' : 'Saved');
      return `${verb} ${name} (${resumed}${formatTransfer(received, durationMs, bits)})`;
    }
    case 'skipped':
      return `${palette.faint('Skipped')} ${name} (${result.file ? 'already there' : result.status ? 'nothing of its own to save' : 'over the quota'})`;
    case 'unchanged':
      return `${palette.faint('Kept')} ${name} (${result.status === 206 || result.status === 416 ? 'already complete' : 'up to date'})`;
    case 'checked':
      return `${palette.good('Checked')} ${printable(result.url)} (status ${result.status})`;
    case 'failed':
      return undefined;
  }
}

/** A line for each URL that did not fail, and for each notice and move. */
export function fileLineListener(print: Print, palette: Palette, bits: boolean = false): Listener {
  return {
    onEvent(event: CrawlEvent): void {
      if (event.type === 'notice') print(`${palette.warning('Note:')} ${printable(event.message)}`);
      if (event.type === 'moved') {
        print(`${palette.faint('Moved')} ${formatFile(event.from)} to ${formatFile(event.to)}`);
      }
      const line = event.type === 'finish' ? resultLine(event.result, palette, bits) : undefined;
      if (line !== undefined) print(line);
    },
  };
}

export function retryListener(print: Print, palette: Palette): Listener {
  return {
    onEvent(event: CrawlEvent): void {
      if (event.type !== 'retry') return;
      const when = event.delayMs > 0 ? ` in ${formatDuration(event.delayMs)}` : '';
      print(`${palette.warning('Retrying')} ${printable(`${event.url}${when}: ${event.reason}`)}`);
    },
  };
}
