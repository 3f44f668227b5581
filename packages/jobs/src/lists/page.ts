import type { Job } from '@nget/downloader';
import { exactUrl } from '@nget/http-core/internal';
import { type DocumentInfo, findLinks } from '@nget/link-rewriter';
import { InputError } from '@nget/stores/internal';
import type { JobEvent } from '../types.js';

/** Stands in for the URL of a page on disk, to show which of its links are relative. */
const NOWHERE = 'http://page.invalid/';

/** A job for everything that a page links to or embeds. */
export function* jobsOfPage(
  name: string,
  bytes: Buffer,
  info: Partial<DocumentInfo>,
  report: (event: JobEvent) => void,
): Generator<Job> {
  const { links } = findLinks(bytes, { ...info, kind: 'html', url: info.url ?? NOWHERE });
  const wanted = links.filter(({ role }) => role !== 'reference');
  for (const [url, fallback] of new Map(wanted.map((link) => [link.url, link.fallbackUrl]))) {
    const text = url.slice(NOWHERE.length);
    const error = new InputError('BAD_URL', `${name}: the link ${text} is relative; --base URL resolves it`);
    if (url.startsWith(NOWHERE)) report({ type: 'rejected', text, error });
    else yield { url: exactUrl(url), ...(fallback && { fallbackUrl: exactUrl(fallback) }) };
  }
}
