import type { Job } from '@nget/downloader';
import { exactUrl, spelled } from '@nget/http-core/internal';
import { escapesToUtf8 } from '@nget/link-rewriter/internal';

/** All up to the path, then the rest of the URL, then any further columns of a list. */
const PARTS = /^((?:[^/\t]*\/\/)?[^/?\t]*)([^\t]*)(.*)$/s;

/** The text of a URL that is not UTF-8. Its path and query keep their bytes, as escapes; a host needs `charset`. */
export function textOfUrl(bytes: Buffer, charset: string = 'windows-1252'): string {
  const [, start = '', rest = '', columns = ''] = PARTS.exec(bytes.toString('latin1')) ?? [];
  const read = (latin1: string): string => new TextDecoder(charset).decode(Buffer.from(latin1, 'latin1'));
  const escaped = rest.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  return read(start) + escaped + read(columns);
}

/** The job that asks in UTF-8 for a name in `charset`, and then for the bytes as they came. */
export function inUtf8(job: Job, charset: string | undefined): Job {
  if (!charset) return job;
  const original = spelled(job.url);
  const converted = escapesToUtf8(original, charset);
  return converted === original ? job : { ...job, url: exactUrl(converted), fallbackUrl: job.url };
}
