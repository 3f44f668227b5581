import type { ResponseHead } from '@nget/http-core';
import type { JobEvent } from '../types.js';

/** `problem` says what the index of an FTP folder lacks. */
export type ListingHead = ResponseHead & { listing?: { problem?: string } };

/**
 * Returns a listener that reports an FTP folder whose HTML index lacks lines of its listing. Listings that are
 * only checked are left to whoever asked for them, who knows whether a file depends on them.
 */
export function watchListings(report: (event: JobEvent) => void): (event: JobEvent) => void {
  const problems = new Map<number, string>();
  return (event: JobEvent): void => {
    if (event.type === 'response') {
      const problem = (event.head as ListingHead).listing?.problem;
      if (problem) problems.set(event.id, problem);
      else problems.delete(event.id);
    } else if (event.type === 'finish') {
      const message = problems.get(event.id);
      problems.delete(event.id);
      if (message && event.result.outcome !== 'checked')
        report({ type: 'failure', code: 'BAD_RESPONSE', message });
    }
  };
}
