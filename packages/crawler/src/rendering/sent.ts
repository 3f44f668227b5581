import type { Job } from '@nget/downloader';
import type { ClientSettings } from '@nget/http-core';
import type { PageRequest } from './types.js';

/** A page's request as part of a job. The user's headers come before a script's. */
export function sentBy(
  { method, headers, body }: PageRequest,
  http: ClientSettings | undefined,
): Job['sent'] {
  const given = new Set(http?.headers?.map(([name]) => name.toLowerCase()));
  return {
    method,
    headers: headers.filter(([name]) => !given.has(name.toLowerCase())),
    body: body && {
      type: 'application/octet-stream',
      length: body.length,
      async *open(): AsyncGenerator<Uint8Array> {
        yield body;
      },
    },
  };
}

export function plainRequest({ url }: { url: string }): PageRequest {
  return { url, method: 'GET', headers: [], kind: 'file' };
}
