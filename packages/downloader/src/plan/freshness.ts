import type { Stats } from 'node:fs';
import type { Header, HttpResponse } from '@nget/http-core';
import type { Copy } from '../types.js';
import { agree, modifiedAt, versionOf } from './version.js';

export function copyAt(file: string, stats: Stats | undefined): Copy | undefined {
  return stats && { file, size: stats.size, modified: stats.mtime };
}

/** Ask for the file only if it is not the copy. */
export function conditionsFor({ modified, etag }: Copy): Header[] {
  const headers: Header[] = modified ? [['If-Modified-Since', modified.toUTCString()]] : [];
  return etag ? [...headers, ['If-None-Match', etag]] : headers;
}

/** Whether a response shows that the copy is up to date, even from a server that ignores conditions. */
export function isCurrent(copy: Copy, response: HttpResponse, method: string): boolean {
  if (response.status >= 300) return response.status === 304;
  const version = versionOf(response);
  const size =
    method === 'HEAD' ? Number(response.headers.get('content-length') ?? copy.size) : version.total;
  if ((size ?? copy.size) !== copy.size) return false;
  if (copy.etag && version.etag) return agree({ etag: copy.etag }, version);
  return Number(modifiedAt(version)) <= Number(copy.modified);
}
