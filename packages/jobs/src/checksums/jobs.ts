import type { Job } from '@nget/downloader';
import { withoutCredentials } from '@nget/http-core/internal';
import { decodeText, InputError, readText, sourceName } from '@nget/stores/internal';
import { fetchDocument } from '../fetch-document.js';
import type { JobRun, Jobs, Rejection } from '../types.js';
import { remoteUrl } from '../url.js';
import { ChecksumIndex } from './lookup.js';

const MAX_FILE_BYTES = 256 * 1024 * 1024;

async function openIndex(path: string, run: JobRun): Promise<ChecksumIndex | Rejection> {
  const url = remoteUrl(path);
  if (!url) return new ChecksumIndex(await readText(path, run.context, MAX_FILE_BYTES), sourceName(path));
  if (url instanceof InputError) throw url;
  const source = withoutCredentials(url).href.replace(/[?#].*/, '');
  let failure: Rejection = { code: 'ABORTED', message: 'interrupted' };
  const onFailure = ({ code, message }: Rejection): void => {
    failure = { code, message: `cannot fetch the checksums at ${source}: ${message}` };
  };
  const fetched = await fetchDocument({ url }, run, { quiet: true, onFailure });
  return fetched ? new ChecksumIndex(decodeText(fetched.body), source) : failure;
}

/**
 * Gives each job its checksum from a file such as SHA256SUMS, at a path or a URL. A job without one is rejected.
 * `alone`: there is only one job, so a hash without a name is its own.
 */
export async function* withChecksumFile(
  jobs: Jobs,
  path: string,
  run: JobRun,
  { alone = false }: { alone?: boolean } = {},
): AsyncGenerator<Job> {
  const { context, report } = run;
  const index = await openIndex(path, run);
  for await (const job of jobs) {
    if (context.signal?.aborted) return;
    const listed = index instanceof ChecksumIndex ? index.find(job, alone) : index;
    // An entry of a list may bring its own.
    const found = 'hex' in listed ? listed : (job.checksum ?? listed);
    if ('hex' in found) {
      yield { ...job, checksum: found };
    } else {
      const text = withoutCredentials(job.url).href;
      report({ type: 'rejected', text, error: { code: found.code, message: `${text}: ${found.message}` } });
    }
  }
}
