import { resolve } from 'node:path';
import type { Job } from '@nget/downloader';
import { nameFromUrl } from '@nget/filename-policy';
import { withoutCredentials } from '@nget/http-core/internal';
import { type Description, ranked } from '@nget/metalink';
import { InputError } from '@nget/stores/internal';
import { fetchDocument } from '../fetch-document.js';
import { filesIn, type MetalinkRun, withMetaurl } from './documents.js';
import { type DocumentOrigin, isUnsafePath, standInName, trustedPath, trustsNames } from './names.js';

/** Stands for the URL that the user named when there is none. No server can have its origin. */
const NO_ORIGIN = new URL('http://metalink.invalid:0/');

/** Smaller files gain more from running side by side than from chunks. */
const LARGE_BYTES = 1024 * 1024;

export interface Document extends DocumentOrigin {
  /** For messages. */
  source: string;
  files: Exclude<ReturnType<typeof filesIn>, InputError>;
  /** The job that the user gave, if the document came from a URL. */
  named?: Job;
}

/** Undefined if there is no mirror. `lastResort` comes after them all. */
export function jobFor(
  file: Description,
  namedUrl: URL,
  { options }: MetalinkRun,
  lastResort?: URL,
): Job | undefined {
  const urls = ranked(file.mirrors, options.preferredLocation).map((mirror) => mirror.url);
  if (lastResort) urls.push(lastResort);
  const [url, ...mirrors] = new Map(urls.map((each) => [each.href, each])).values();
  const { size, checksum, pieces } = file;
  const alone = (size ?? LARGE_BYTES) >= LARGE_BYTES;
  return (
    url && {
      url,
      mirrors,
      size,
      checksum,
      pieces,
      alone,
      allOrNothing: options.strict,
      discovered: { namedUrl },
    }
  );
}

export async function* jobsOfDocument(document: Document, run: MetalinkRun): AsyncGenerator<Job> {
  const { settings, report, options, context } = run;
  const { source, named } = document;
  const notice = (message: string): void => report({ type: 'notice', message });
  const files = document.files.filter(({ name }) => {
    const skipped = options.skipUnsafe && isUnsafePath(name);
    if (skipped) notice(`${source}: the file ${JSON.stringify(name)} is passed over: its name is unsafe`);
    return !skipped;
  });
  if (files.length === 0) return notice(`${source} has no file to download`);
  const reject = (message: string, text: string): void =>
    report({ type: 'rejected', error: new InputError('OTHER', `${source}: ${message}`), text });
  if (named?.output !== undefined && files.length > 1) {
    return reject(`it describes ${files.length} files, which cannot all be ${named.output}`, source);
  }
  const namedUrl = named?.url ?? NO_ORIGIN;
  const trusted = trustsNames(document, run);
  const namesFiles = settings?.concatenateTo === undefined && named?.output === undefined;
  if (namesFiles && !trusted) notice(`the file names in ${source} are used only with --trust-server-names`);
  const strays = namesFiles && isUnsafePath(options.prefix ?? '');
  if (strays)
    notice(
      `the files of ${source} go to the current folder, as ${options.prefix} is not a plain relative path`,
    );
  const folder = named?.folder ?? (strays ? resolve(context.cwd) : undefined);
  for (const [index, file] of files.entries()) {
    if ('refusal' in file) {
      reject(file.refusal, file.name);
      continue;
    }
    const job = jobFor(await withMetaurl(file, file.name, namedUrl, run), namedUrl, run);
    if (!job) {
      reject(`${file.name} has no HTTP or FTP mirror`, file.name);
      continue;
    }
    const checksum = named?.checksum ?? job.checksum;
    if (!checksum && options.strict) {
      reject(`${file.name} has no SHA-512, SHA-256, SHA-1 or MD5 hash, so it is not fetched`, file.name);
      continue;
    }
    if (!checksum && !job.pieces)
      notice(`${source} has no usable hash for ${file.name}, so it is not verified`);
    const path = trusted ? trustedPath(file.name, run) : [standInName(document, index, files.length, run)];
    yield { ...job, checksum, folder, path: strays ? path.slice(-1) : path, output: named?.output };
  }
}

/** A document at another URL than the named one, or with a name that is not that of its URL. */
interface Lead {
  url?: URL;
  name?: string;
}

/** Undefined if the fetch failed, which has then been reported, unless the document is at a `url` of its own. */
export async function remoteDocument(
  named: Job,
  run: MetalinkRun,
  { url, name }: Lead = {},
): Promise<Document | InputError | undefined> {
  const save = run.options.save && named.output === undefined;
  const job: Job = url
    ? { url, discovered: { namedUrl: named.url } }
    : { url: named.url, headers: named.headers };
  const path = name === undefined ? undefined : [name];
  const fetched = await fetchDocument({ ...job, path, folder: named.folder }, run, {
    save,
    quiet: url !== undefined,
  });
  if (!fetched) return undefined;
  const source = withoutCredentials(job.url).href;
  const files = filesIn(fetched.body, source, fetched.head.url, run);
  if (files instanceof InputError) return files;
  return { source, files, name: name ?? nameFromUrl(job.url, run.naming), remote: true, named };
}
