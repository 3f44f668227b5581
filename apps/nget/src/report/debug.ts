import type { CrawlEvent } from '@nget/crawler';
import { printable, withoutLogins } from './printable.js';
import type { Listener, Print } from './types.js';

const SECRET = /^((?:proxy-)?authorization|(?:set-)?cookie|[\w-]*(?:token|secret|api-?key)[\w-]*)\s*:.*/is;

function block(sign: string, lines: readonly string[]): string {
  return lines
    .map((line) => `${sign} ${printable(withoutLogins(line).replace(SECRET, '$1: (hidden)'))}`)
    .join('\n');
}

export function debugListener(print: Print): Listener {
  return {
    onEvent(event: CrawlEvent): void {
      if (event.type === 'response') print(block('<', event.head.lines));
      if (event.type !== 'request') return;
      const { method, url, headers } = event;
      const lines = headers.flatMap((name, index) =>
        index % 2 === 0 ? [`${name}: ${headers[index + 1]}`] : [],
      );
      print(block('>', [`${method} ${url}`, ...lines]));
    },
  };
}
