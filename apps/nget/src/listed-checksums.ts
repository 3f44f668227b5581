import type { Job } from '@nget/downloader';
import { withoutCredentials } from '@nget/http-core/internal';
import { decodeText, readText, sourceName } from '@nget/stores/internal';
import type { RunContext, RunEvent } from './context.js';
import type { FailureCode } from './exit-status.js';
import type { DocumentFetcher } from './fetch-document.js';
import { ChecksumIndex } from './input/checksum-index.js';
import { parseUrl } from './input/url.js';
import { InputError } from './input-error.js';
import type { Options } from './options/table.js';

const MAX_FILE_BYTES = 256 * 1024 * 1024;

interface Failure {
  code: FailureCode;
  message: string;
}

async function openIndex(
  path: string,
  context: RunContext,
  fetcher: DocumentFetcher,
): Promise<ChecksumIndex | Failure> {
  if (!/^(https?|ftps?):\/\//i.test(path))
    return new ChecksumIndex(await readText(path, context, MAX_FILE_BYTES), sourceName(path));
  const url = parseUrl(path);
  if (url instanceof InputError) throw url;
  const source = withoutCredentials(url).href.replace(/[?#].*/, '');
  let failure: Failure = { code: 'ABORTED', message: 'interrupted' };
  const onFailure = ({ code, message }: Failure): void => {
    failure = { code, message: `cannot fetch the checksums at ${source}: ${message}` };
  };
  const fetched = await fetcher.fetch({ url }, { quiet: true, onFailure });
  return fetched ? new ChecksumIndex(decodeText(fetched.body), source) : failure;
}

/** Gives each job its checksum from the file that --checksum names. A job without one is refused. */
export async function* withListedChecksums(
  jobs: AsyncIterable<Job>,
  { checksum: path = '', url = [], inputFile = [] }: Options,
  context: RunContext,
  fetcher: DocumentFetcher,
  report: (event: RunEvent) => void,
): AsyncGenerator<Job> {
  const index = await openIndex(path, context, fetcher);
  const alone = url.length === 1 && inputFile.length === 0;
  for await (const job of jobs) {
    if (context.signal?.aborted) return;
    const found = index instanceof ChecksumIndex ? index.find(job, alone) : index;
    if ('hex' in found) {
      yield { ...job, checksum: found };
    } else {
      const text = withoutCredentials(job.url).href;
      report({ type: 'rejected', text, error: { code: found.code, message: `${text}: ${found.message}` } });
    }
  }
}
