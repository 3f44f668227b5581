import type { BrokenLink } from '@nget/crawler';
import { withoutCredentials, withoutFragment } from '@nget/http-core/internal';
import type { RunEvent } from '../context.js';
import { failedResult, isStray } from '../failed-result.js';
import { MovedResults } from '../moved-results.js';
import type { DownloadEvent, DownloadResult } from './types.js';

const INTERRUPTED = { code: 'ABORTED', message: 'interrupted' } as const;

/** Puts results, which come in any order, in the order of their URLs. */
export class Results {
  /** Each counts as interrupted until it is known better. */
  readonly #list: DownloadResult[];
  /** Failures that are no URL's result. */
  readonly #faults: DownloadResult[] = [];
  /** By job id. */
  readonly #places: number[] = [];
  /** In a crawl, where ids say nothing of the URLs given: the places of each start URL. */
  readonly #starts = new Map<string, number[]>();
  readonly #files = new MovedResults<DownloadResult>();
  readonly #failedStarts = new Map<string, DownloadResult>();
  #inCrawl = false;
  #next = 0;

  /** `urls` come first in a run, before the lines of any list. */
  constructor(urls: readonly string[]) {
    this.#list = urls.map((url: string) => failedResult(url, INTERRUPTED));
  }

  get list(): DownloadResult[] {
    return [...this.#list, ...this.#faults];
  }

  expect(url: URL, inCrawl: boolean): void {
    const result = failedResult(url.href, INTERRUPTED);
    const page = withoutFragment(withoutCredentials(url).href);
    this.#inCrawl = inCrawl;
    if (inCrawl) this.#starts.set(page, [...(this.#starts.get(page) ?? []), this.#next]);
    else this.#places.push(this.#next);
    this.#list[this.#next++] = result;
  }

  /** Returns the event as the caller sees it. */
  record(event: RunEvent): DownloadEvent {
    if (event.type === 'rejected') {
      const result = failedResult(event.text ?? '', event.error);
      if (event.text === undefined) this.#faults.push(result);
      else this.#list[this.#next++] = result;
      return { type: 'rejected', result };
    }
    if (event.type === 'failure' && isStray(event)) this.#faults.push(failedResult(event.url ?? '', event));
    if (event.type === 'moved') this.#files.move(event.from, event.to);
    if (event.type === 'broken') this.#recordBroken(event.link);
    if (event.type !== 'finish') return event;
    if (this.#inCrawl) this.#recordCrawled({ ...event.result });
    else this.#list[this.#places[event.id] ?? this.#next++] = event.result;
    return event;
  }

  /** A start URL has its result already. */
  #recordBroken(link: BrokenLink): void {
    const start = this.#failedStarts.get(link.url);
    if (start) start.pages = link.pages;
    else this.#list[this.#next++] = { ...failedResult(link.url, link.error), ...link };
  }

  #recordCrawled(result: DownloadResult): void {
    const page = withoutFragment(result.url);
    for (const place of this.#starts.get(page) ?? [this.#next++]) this.#list[place] = result;
    if (this.#starts.delete(page) && result.error) this.#failedStarts.set(page, result);
    this.#files.add(result);
  }
}
