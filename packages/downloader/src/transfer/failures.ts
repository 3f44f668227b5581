import type { ResponseHead } from '@nget/http-core';
import { DownloadError } from '../errors.js';
import type { Failure } from '../plan/facts.js';
import { badRange, fileChanged } from '../plan/version.js';
import { StatusError } from '../queue/retry.js';

export function errorFor(why: Failure, head: ResponseHead | undefined, held: number): DownloadError {
  if (why === 'refused' && head) return new StatusError(head);
  if (why === 'bad range') return badRange();
  if (why === 'changed') return fileChanged();
  const what = why === 'page' ? 'a web page' : 'an empty reply';
  return new DownloadError(
    'HTTP_STATUS',
    `the server sent ${what} in place of the file; the ${held} bytes held are kept, and only a download that does not resume replaces them`,
  );
}

export function endedEarly(): DownloadError {
  return new DownloadError('CONNECTION_LOST', 'the response ended before the file did');
}
