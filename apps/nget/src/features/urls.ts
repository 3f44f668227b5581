import { DocumentFetcher } from '../fetch-document.js';
import { jobsOf } from '../jobs.js';
import { watchListings } from '../unread-listings.js';
import type { Plug, Run } from './feature.js';

export function open({ options, context, settings, hooks, report }: Run): Plug {
  const fetcher = new DocumentFetcher(settings, () => hooks, report);
  return { jobs: () => jobsOf(options, context, fetcher, report), onEvent: watchListings(report) };
}
