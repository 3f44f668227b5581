import type { RunEvent } from '../context.js';
import type { DownloadEvent, DownloadResult } from './types.js';

const INTERRUPTED = { code: 'ABORTED', message: 'interrupted' } as const;

function failure(text: string, error: DownloadResult['error']): DownloadResult {
  // The text may not parse, so all before an @ in its host part counts as credentials.
  const url = text.replace(/^(\s*[a-z]+:\/\/)?[^/]*@/i, '$1');
  return { url, outcome: 'failed', size: 0, received: 0, durationMs: 0, error };
}

/** Puts results, which come in any order, in the order of their URLs. */
export class Results {
  /** Each counts as interrupted until it is known better. */
  readonly list: DownloadResult[];
  /** By job id. */
  readonly #places: number[] = [];
  #next = 0;

  /** `urls` come first in a run, before the lines of any list. */
  constructor(urls: readonly string[]) {
    this.list = urls.map((url: string) => failure(url, { ...INTERRUPTED }));
  }

  expect(url: URL): void {
    this.#places.push(this.#next);
    this.list[this.#next++] = failure(url.href, { ...INTERRUPTED });
  }

  /** Returns the event as the caller sees it. */
  record(event: RunEvent): DownloadEvent {
    if (event.type === 'rejected') {
      const { code, message } = event.error;
      const result = failure(event.text ?? this.list[this.#next]?.url ?? '', { code, message });
      this.list[this.#next++] = result;
      return { type: 'rejected', result };
    }
    if (event.type === 'finish') this.list[this.#places[event.id] ?? this.#next++] = event.result;
    return event;
  }
}
