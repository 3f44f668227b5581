import type { DownloadResult } from '@nget/downloader';
import type { Core } from '../core.js';
import { type Entry, finalOf, roleOf } from '../frontier/url-table.js';

const MAX_NAMED = 3;

export function someOf(names: readonly string[]): string {
  const more = names.length - MAX_NAMED;
  return names.slice(0, MAX_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Scripts ask for optional files, for who is logged in, and for news that never comes. The site works without. */
export function isMiss({ error, status = 0 }: Pick<DownloadResult, 'error' | 'status'>): boolean {
  const refused = status >= 400 && status < 500 && status !== 408 && status !== 429;
  return error?.code === 'ABORTED' || (error?.code === 'HTTP_STATUS' && refused);
}

/** Tells of the requests of scripts that came to nothing. One that a file links to after all is a failure. */
export function reportMisses(misses: ReadonlyMap<Entry, DownloadResult>, { table, emit }: Core): void {
  if (misses.size === 0) return;
  const linked = new Set<Entry>();
  for (const { document } of table.entries)
    for (const edge of document?.edges.subarray(0, document.own) ?? [])
      if (roleOf(edge) !== 'reference') linked.add(finalOf(table.targetOf(edge)));
  const harmless: string[] = [];
  for (const [entry, { url, error, status }] of misses) {
    if (error?.code === 'ABORTED') harmless.push(`${url} (not ended within --render-timeout)`);
    else if (error && linked.has(entry))
      emit({ type: 'failure', code: error.code, message: `${url}: ${error.message}`, url });
    else harmless.push(`${url} (${status})`);
  }
  if (harmless.length > 0)
    emit({ type: 'notice', message: `scripts asked for what the site did not give: ${someOf(harmless)}` });
}
