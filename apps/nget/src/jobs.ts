import type { Job } from '@nget/downloader';
import { readBytes } from '@nget/stores/internal';
import type { RunContext, RunEvent } from './context.js';
import type { DocumentFetcher } from './fetch-document.js';
import { namesChecksumFile, parseChecksum } from './input/checksum.js';
import { parseUrl } from './input/url.js';
import { readUrlList } from './input/url-list.js';
import { InputError } from './input-error.js';
import type { MetalinkRun } from './metalink/documents.js';
import { dialectOf } from './options/dialects/index.js';
import type { Options } from './options/table.js';
import { outputPlan } from './settings/output.js';

type Report = (event: RunEvent) => void;

const MAX_PAGE_BYTES = 64 * 1024 * 1024;

/** A list is a file or a URL, and holds lines of URLs or else a page. */
async function* jobsOfList(
  path: string,
  options: Options,
  context: RunContext,
  fetcher: DocumentFetcher,
  report: Report,
): AsyncGenerator<Job> {
  const dialect = dialectOf(options);
  const url = /^(https?|ftps?):\/\//i.test(path) ? parseUrl(path) : undefined;
  if (url instanceof InputError) return report({ type: 'rejected', error: url, text: path });
  const remote =
    url && (await fetcher.fetch({ url }, { save: dialect.savesRemoteLists && !options.outputDocument }));
  if (url && !remote) return;
  const name = remote?.head.url.href ?? path;
  const given = options.base && parseUrl(options.base);
  const base = given instanceof URL ? given.href : remote?.head.url.href;
  if (!options.inputHtml && !/html/i.test(remote?.head.headers.get('content-type') ?? '')) {
    const charset = options.noIri ? undefined : options.localEncoding;
    return yield* readUrlList(name, context, report, { bytes: remote?.body, base, charset });
  }
  const { jobsOfPage } = await import('./input/page-links.js');
  const bytes = remote?.body ?? (await readBytes(path, context, MAX_PAGE_BYTES));
  yield* jobsOfPage(
    name,
    bytes,
    { ...dialect.crawl.parsing, url: base, strictComments: options.strictComments },
    report,
  );
}

/** The URLs of the arguments, then those of each list. What cannot be used is reported and passed over. */
async function* namedJobs(
  options: Options,
  context: RunContext,
  fetcher: DocumentFetcher,
  report: Report,
): AsyncGenerator<Job> {
  const { single, unused } = outputPlan(options, context);
  if (unused) {
    const message = `-O ${unused} does not apply with --input-file: name files in the list's second column, or use -O -`;
    report({ type: 'notice', message });
  }
  const checksum =
    options.checksum && !namesChecksumFile(options.checksum) ? parseChecksum(options.checksum) : undefined;
  for (const text of options.url ?? []) {
    const url = parseUrl(text);
    if (url instanceof InputError) report({ type: 'rejected', error: url, text });
    else yield { url, output: single, checksum, ignoresQuota: true };
  }
  for (const path of options.inputFile ?? []) yield* jobsOfList(path, options, context, fetcher, report);
}

async function* verifiedJobs(
  options: Options,
  context: RunContext,
  fetcher: DocumentFetcher,
  report: Report,
): AsyncGenerator<Job> {
  const { withListedChecksums } = await import('./listed-checksums.js');
  yield* withListedChecksums(namedJobs(options, context, fetcher, report), options, context, fetcher, report);
}

async function* withMetalinks(named: AsyncIterable<Job>, run: MetalinkRun): AsyncGenerator<Job> {
  const { jobsOfMetalink, jobsOverHttp } = await import('./metalink/jobs.js');
  const { inputMetalink = [], metalinkOverHttp } = run.options;
  for await (const job of named) yield* metalinkOverHttp ? jobsOverHttp(job, run) : [job];
  for (const path of inputMetalink) yield* jobsOfMetalink(path, run);
}

/** All the jobs of a run: the URLs that the user named, then the files of each Metalink document. */
export function jobsOf(
  options: Options,
  context: RunContext,
  fetcher: DocumentFetcher,
  report: Report,
): AsyncGenerator<Job> {
  const listed = options.checksum && namesChecksumFile(options.checksum);
  const named = (listed ? verifiedJobs : namedJobs)(options, context, fetcher, report);
  const hasMetalinks = options.inputMetalink?.length || options.metalinkOverHttp;
  return hasMetalinks ? withMetalinks(named, { options, context, fetcher, report }) : named;
}
