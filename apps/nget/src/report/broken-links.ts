import type { BrokenLink, CrawlEvent } from '@nget/crawler';
import { withoutFragment } from '@nget/http-core/internal';
import type { Result } from '../failed-result.js';
import { printable, printableJson } from './printable.js';
import type { Listener, Print } from './types.js';

type Finding = Pick<Result, 'url' | 'finalUrl' | 'status' | 'error'> & { pages?: readonly string[] };

/** Scripts rely on these fields, so each is always there. */
export function brokenJson({ url, finalUrl, status, error, pages = [] }: Finding): string {
  return printableJson({
    url,
    finalUrl: finalUrl ?? null,
    status: status ?? null,
    error: error && { code: error.code, message: error.message },
    pages,
  });
}

function asText({ url, finalUrl = url, error, pages }: BrokenLink): string {
  const moved = withoutFragment(finalUrl) === withoutFragment(url) ? '' : ` (redirected to ${finalUrl})`;
  return [`${url}: ${error.message}${moved}`, ...pages.map((page) => `  in ${page}`)]
    .map(printable)
    .join('\n');
}

/** The findings of --check-links. */
export function brokenLinkListener(print: Print, json: boolean): Listener {
  return {
    onEvent(event: CrawlEvent): void {
      if (event.type === 'broken') print(json ? brokenJson(event.link) : asText(event.link));
    },
  };
}

/** The closing line of --check-links. */
export function verdictListener(print: Print): Listener {
  let broken = 0;
  let ended = false;
  return {
    onEvent({ type }: CrawlEvent): void {
      if (type === 'broken') broken++;
      ended ||= type === 'crawled';
    },
    close(): void {
      if (ended) print(`Found ${broken || 'no'} broken link${broken === 1 ? '' : 's'}.`);
    },
  };
}
