import { readFileSync } from 'node:fs';
import type { DownloaderHooks, DownloaderSettings, DownloadResult, Job } from '@nget/downloader';
import { runJobs } from '@nget/downloader/internal';
import type { ResponseHead } from '@nget/http-core';
import type { RunEvent } from './context.js';
import { listingProblem } from './unread-listings.js';

const MAX_BYTES = 256 * 1024 * 1024;

export interface FetchedDocument {
  head: ResponseHead;
  body: Buffer;
}

interface FetchOptions {
  save?: boolean;
  method?: 'GET' | 'HEAD';
  /** A failure is not reported. */
  quiet?: boolean;
  /** Sees the failure, reported or not. */
  onFailure?: (error: NonNullable<DownloadResult['error']>) => void;
  /** Sees each response, redirects included. */
  onHead?: (head: ResponseHead) => void;
}

/** Fetches the files that say what else to fetch, such as a list, with the settings of the run. */
export class DocumentFetcher {
  readonly #settings: DownloaderSettings;
  readonly #hooks: () => DownloaderHooks;
  readonly #report: (event: RunEvent) => void;

  constructor(settings: DownloaderSettings, hooks: () => DownloaderHooks, report: (event: RunEvent) => void) {
    const { body: _body, ...rest } = settings;
    const own = {
      method: 'GET',
      concurrency: 1,
      probe: false,
      saveHeaders: false,
      saveErrors: false,
      startAt: 0,
    };
    this.#settings = { ...rest, ...own, acceptAnyStatus: false, concatenateTo: undefined };
    this.#hooks = hooks;
    this.#report = report;
  }

  /** Reports its own failure. With `save`, the file is kept like any other. */
  async fetch(
    job: Job,
    { save = false, method = 'GET', quiet = false, onHead, onFailure }: FetchOptions = {},
  ): Promise<FetchedDocument | undefined> {
    let head: ResponseHead | undefined;
    let body: Buffer | undefined;
    let result: DownloadResult | undefined;
    const take = (bytes: Buffer): void => {
      body = bytes;
    };
    const guide: Job['guide'] = {
      follow: () => true,
      place: () => ({ memory: { maxBytes: MAX_BYTES, take } }),
      settle: (own) => own,
    };
    await runJobs(
      [save && !this.#settings.dryRun ? job : { ...job, guide }],
      { ...this.#settings, method },
      {
        ...this.#hooks(),
        onEvent: (event) => {
          if (event.type === 'response') head = event.head;
          if (event.type === 'response') onHead?.(event.head);
          if (event.type === 'finish') result = event.result;
        },
      },
    );
    if (result?.file && !result.error) body = readFileSync(result.file);
    const cut =
      body?.length === MAX_BYTES
        ? ({ code: 'OTHER', message: 'it is larger than the limit of 256 MiB' } as const)
        : undefined;
    const error = result?.error ?? cut;
    if (error) onFailure?.(error);
    if (error && !quiet && error.code !== 'ABORTED') {
      const text = result?.url;
      this.#report({
        type: 'rejected',
        error: { code: error.code, message: `${text}: ${error.message}` },
        text,
      });
    }
    const problem = head && listingProblem(head);
    if (problem) this.#report({ type: 'failure', code: 'BAD_RESPONSE', message: problem });
    const anyHead = head ?? { url: job.url, status: 200, statusText: '', headers: new Map(), lines: [] };
    return body && !error ? { head: anyHead, body } : undefined;
  }
}
