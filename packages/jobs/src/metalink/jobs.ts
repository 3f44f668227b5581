import { basename } from 'node:path';
import type { Job } from '@nget/downloader';
import { pathFor } from '@nget/downloader/internal';
import { nameFromUrl, safeName } from '@nget/filename-policy';
import type { ResponseHead } from '@nget/http-core';
import { withoutCredentials } from '@nget/http-core/internal';
import { type Description, MAX_DOCUMENT_BYTES, ranked, readHeaders } from '@nget/metalink';
import { InputError, readBytes, sourceName } from '@nget/stores/internal';
import { fetchDocument } from '../fetch-document.js';
import type { JobRun, Jobs } from '../types.js';
import { remoteUrl } from '../url.js';
import { filesIn, METALINK_TYPE, type MetalinkRun, type MetalinkSettings, withMetaurl } from './documents.js';
import { type DocumentOrigin, standInName, trustedPath, trustsNames } from './names.js';

/** Stands for the URL that the user named when there is none. No server can have its origin. */
const NO_ORIGIN = new URL('http://metalink.invalid:0/');

/** Smaller files gain more from running side by side than from chunks. */
const LARGE_BYTES = 1024 * 1024;

interface Document extends DocumentOrigin {
  /** For messages. */
  source: string;
  files: Exclude<ReturnType<typeof filesIn>, InputError>;
  /** The job that the user gave, if the document came from a URL. */
  named?: Job;
}

/** Undefined if there is no mirror. `lastResort` comes after them all. */
function jobFor(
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
  return url && { url, mirrors, size, checksum, pieces, alone, discovered: { namedUrl } };
}

async function* jobsOfDocument(document: Document, run: MetalinkRun): AsyncGenerator<Job> {
  const { settings, report } = run;
  const { source, files, named } = document;
  const reject = (message: string, text: string): void =>
    report({ type: 'rejected', error: new InputError('OTHER', `${source}: ${message}`), text });
  if (named?.output !== undefined && files.length > 1) {
    return reject(`it describes ${files.length} files, which cannot all be ${named.output}`, source);
  }
  const namedUrl = named?.url ?? NO_ORIGIN;
  const trusted = trustsNames(document, run);
  if (!trusted && settings?.concatenateTo === undefined && named?.output === undefined) {
    report({
      type: 'notice',
      message: `the file names in ${source} are used only with --trust-server-names`,
    });
  }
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
    if (!checksum && !job.pieces) {
      report({
        type: 'notice',
        message: `${source} has no usable hash for ${file.name}, so it is not verified`,
      });
    }
    const path = trusted ? trustedPath(file.name, run) : [standInName(document, index, files.length, run)];
    yield { ...job, checksum, path, output: named?.output };
  }
}

/** Undefined if the fetch failed, which has then been reported. */
async function remoteDocument(named: Job, run: MetalinkRun): Promise<Document | InputError | undefined> {
  const save = run.options.save && named.output === undefined;
  const fetched = await fetchDocument({ url: named.url }, run, { save });
  if (!fetched) return undefined;
  const source = withoutCredentials(named.url).href;
  const files = filesIn(fetched.body, source, fetched.head.url);
  const name = nameFromUrl(named.url, run.naming);
  return files instanceof InputError ? files : { source, files, name, remote: true, named };
}

async function localDocument(path: string, { context }: MetalinkRun): Promise<Document | InputError> {
  try {
    const source = sourceName(path);
    const files = filesIn(await readBytes(path, context, MAX_DOCUMENT_BYTES), source);
    const name = path === '-' ? 'metalink' : safeName(basename(path));
    return files instanceof InputError ? files : { source, files, name, remote: false };
  } catch (error) {
    if (error instanceof InputError && !context.signal?.aborted) return error;
    throw error;
  }
}

/** The jobs of one document. */
async function* jobsOfMetalink(path: string, run: MetalinkRun): AsyncGenerator<Job> {
  const url = remoteUrl(path);
  const document =
    url instanceof URL ? await remoteDocument({ url }, run) : (url ?? (await localDocument(path, run)));
  if (document instanceof InputError) run.report({ type: 'rejected', error: document, text: path });
  else if (document) yield* jobsOfDocument(document, run);
}

function descriptionIn({ headers, url }: ResponseHead): Description {
  // The digest of a compressed body is not that of the file.
  const encoded = (headers.get('content-encoding') ?? 'identity') !== 'identity';
  return readHeaders({ link: headers.get('link'), digest: encoded ? undefined : headers.get('digest') }, url);
}

/** What a job becomes under `overHttp`: itself, unless its headers lead to more. */
async function* jobsOverHttp(named: Job, run: MetalinkRun): AsyncGenerator<Job> {
  const { report } = run;
  if (!named.url.protocol.startsWith('http')) return yield named;
  const heads: ResponseHead[] = [];
  await fetchDocument({ url: named.url }, run, {
    method: 'HEAD',
    quiet: true,
    onHead: (head) => heads.push(head),
  });
  const last = heads.at(-1);
  const found = last && last.status < 300 ? last : undefined;
  if (METALINK_TYPE.test(found?.headers.get('content-type') ?? '')) {
    const document = await remoteDocument(named, run);
    if (!document) return;
    if (!(document instanceof InputError)) return yield* jobsOfDocument(document, run);
    report({ type: 'notice', message: document.message });
    return yield named;
  }
  // A server that redirects to a mirror puts the headers on its redirect.
  const own = heads
    .filter(({ status }) => status < 400)
    .map(descriptionIn)
    .find(
      ({ checksum, metaurls }) => checksum || metaurls.some(({ mediaType }) => METALINK_TYPE.test(mediaType)),
    );
  if (!own) return yield named;
  const file = await withMetaurl(own, nameFromUrl(named.url), named.url, run);
  const checksum = named.checksum ?? file.checksum;
  if (file.mirrors.length === 0) return yield { ...named, checksum };
  const url = run.naming.trustServerNames ? (found?.url ?? named.url) : named.url;
  const path = pathFor(url, found, run.naming);
  yield { ...named, ...jobFor(file, named.url, run, named.url), checksum, path };
}

/** `earlier`, then a job for each file that the documents describe. Each is a path or a URL. */
export async function* withMetalinks(
  earlier: Jobs,
  documents: readonly string[],
  run: JobRun,
  options: MetalinkSettings = {},
): AsyncGenerator<Job> {
  const own = { ...run, options, naming: run.settings?.naming ?? {} };
  for await (const job of earlier) yield* options.overHttp ? jobsOverHttp(job, own) : [job];
  for (const path of documents) yield* jobsOfMetalink(path, own);
}
