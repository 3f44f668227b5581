import type { BrokenLink, CrawlEvent } from '@nget/crawler';
import { withoutFragment } from '@nget/http-core/internal';
import { printable, printableJson } from './printable.js';
import type { Listener, Print } from './types.js';

/** Scripts rely on these fields, so each is always there. */
function asJson({ url, finalUrl, status, error, pages }: BrokenLink): string {
  const { code, message } = error;
  return printableJson({
    url,
    finalUrl: finalUrl ?? null,
    status: status ?? null,
    error: { code, message },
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
      if (event.type === 'broken') print(json ? asJson(event.link) : asText(event.link));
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
