import type { CrawlEvent } from '@nget/crawler';
import { HINTS_BY_CODE, hintFor } from './hints.js';
import type { Palette } from './palette.js';
import { printable } from './printable.js';
import type { Listener, Print } from './types.js';

const MAX_SHOWN_URL = 500;

export function errorLine(message: string, palette: Palette): string {
  return `${palette.bad('nget:')} ${printable(message)}`;
}

/** Says what failed and why. Each hint is given once, however many URLs share the cause. */
export function failureListener(
  print: Print,
  palette: Palette,
  inCrawl: boolean = false,
  mayResume: boolean = true,
): Listener {
  const hinted = new Set<string>();
  let interrupted = false;
  let resumable = inCrawl;
  return {
    onEvent(event: CrawlEvent): void {
      if (event.type === 'failure') print(errorLine(event.message, palette));
      if (event.type !== 'finish') return;
      const { url, error } = event.result;
      if (event.result.resumable) resumable = true;
      if (error?.code === 'ABORTED') interrupted = true;
      // The user brought these two about, by Ctrl-C or by something like `| head`.
      if (!error || error.code === 'ABORTED' || error.code === 'OUTPUT_CLOSED') return;
      print(
        errorLine(
          `${url.length > MAX_SHOWN_URL ? `${url.slice(0, MAX_SHOWN_URL)}...` : url}: ${error.message}`,
          palette,
        ),
      );
      const hint = hintFor(event.result);
      if (hint === undefined || hinted.has(hint) || (inCrawl && hint === HINTS_BY_CODE.HTTP_STATUS)) return;
      hinted.add(hint);
      print(`      ${hint}`);
    },
    close(aborted?: boolean): void {
      if (interrupted || aborted)
        print(`Interrupted.${resumable && mayResume ? ' Run the same command with -c to resume.' : ''}`);
    },
  };
}
