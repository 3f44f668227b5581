import { isUtf8 } from 'node:buffer';
import type { CrawlEvent } from '@nget/crawler';
import { printable } from './printable.js';
import type { Listener, Print } from './types.js';

export function headLine(latin1: string): string {
  const bytes = Buffer.from(latin1, 'latin1');
  return printable((isUtf8(bytes) ? bytes.toString() : latin1).replaceAll('\t', ' '));
}

/** The status line and headers of each response, then a blank line. */
export function responseHeadListener(print: Print): Listener {
  return {
    onEvent(event: CrawlEvent): void {
      if (event.type === 'response') print(`${event.head.lines.map(headLine).join('\n')}\n`);
    },
  };
}
