import type { DownloadResult as JobResult } from '@nget/downloader';
import type { FailureCode } from './exit-status.js';

export interface Fault {
  code: FailureCode | 'NO_ANCHOR';
  message: string;
}

export type Result = Omit<JobResult, 'error'> & { error?: Fault };

/** The result of what never became a download. `text` is the URL or path as given, or empty if there is none. */
export function failedResult(text: string, { code, message }: Fault): Result {
  // The text may not parse, so all before an @ in its host part counts as credentials.
  const url = text.replace(/^(\s*[a-z]+:\/\/)?[^/]*@/i, '$1');
  return { url, outcome: 'failed', size: 0, received: 0, durationMs: 0, error: { code, message } };
}

/** Any other failure is a detail of a download, whose own result fails. */
export function isStray({ partOf }: Fault & { partOf?: number }): boolean {
  return partOf === undefined;
}
