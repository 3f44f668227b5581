import { readFileSync } from 'node:fs';
import type { DownloadResult, Job } from '@nget/downloader';
import { runJobs } from '@nget/downloader/internal';
import type { ResponseHead } from '@nget/http-core';
import type { ListingHead } from './ftp/unread-listings.js';
import type { JobRun } from './types.js';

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

/** What shapes the user's own downloads does not apply. */
const PLAIN = {
  body: undefined,
  concurrency: 1,
  probe: false,
  saveHeaders: false,
  saveErrors: false,
  startAt: 0,
  acceptAnyStatus: false,
  concatenateTo: undefined,
};

/** Fetches a file that says what else to fetch, and reports its own failure. With `save`, it is kept like any other. */
export async function fetchDocument(
  job: Job,
  { context, settings, hooks, report }: JobRun,
  { save = false, method = 'GET', quiet = false, onHead, onFailure }: FetchOptions = {},
): Promise<FetchedDocument | undefined> {
  let head: ListingHead | undefined;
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
    [save && !settings?.dryRun ? job : { ...job, guide }],
    { ...settings, ...PLAIN, method },
    {
      signal: context.signal,
      ...hooks,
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
    report({
      type: 'rejected',
      error: { code: error.code, message: `${text}: ${error.message}` },
      text,
    });
  }
  const problem = head?.listing?.problem;
  if (problem) report({ type: 'failure', code: 'BAD_RESPONSE', message: problem });
  const anyHead = head ?? { url: job.url, status: 200, statusText: '', headers: new Map(), lines: [] };
  return body && !error ? { head: anyHead, body } : undefined;
}
