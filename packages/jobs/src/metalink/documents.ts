import type { Job, NamingSettings } from '@nget/downloader';
import { withoutCredentials } from '@nget/http-core/internal';
import {
  type Description,
  MetalinkError,
  type MetalinkFile,
  type Metaurl,
  type RefusedFile,
  ranked,
  readDocument,
} from '@nget/metalink';
import { InputError } from '@nget/stores/internal';
import { fetchDocument } from '../fetch-document.js';
import type { JobRun } from '../types.js';

export const METALINK_TYPE = /^application\/metalink4?\+xml\s*(;|$)/i;

/** Bounds the requests that one file can cause. */
const MAX_METAURLS_TRIED = 10;

/** The names in a document from a server are used only with the run's `naming.trustServerNames`. */
export interface MetalinkSettings {
  /** Ask each earlier job's URL by HEAD for mirrors, a digest or a document. */
  overHttp?: boolean;
  /** Which of a file's further documents to use, from 1; 0 is the first that works. Default: only without mirrors. */
  index?: number;
  /** A country code. Among mirrors of equal priority, those there come first. */
  preferredLocation?: string;
  /** Distrust the names in local documents too, and always call such files `DOCUMENT.#N`. Documents found over HTTP are `NAME.meta#N`. */
  numbered?: boolean;
  /** Pass over files with unsafe names. They take no number, and are no failure. */
  skipUnsafe?: boolean;
  /** The output folder as it was typed. If that is an unsafe name, files go by their base names to the current folder. */
  prefix?: string;
  /** Refuse a file without a hash, and fetch the others as `allOrNothing`. */
  strict?: boolean;
  /** Ask for the signatures that Link headers name. They are neither saved nor checked. */
  fetchSignatures?: boolean;
  /** Leave out the folders in names. */
  flat?: boolean;
  /** Keep a document from a URL as a file, like any download. */
  save?: boolean;
}

export interface MetalinkRun extends JobRun {
  options: MetalinkSettings;
  naming: NamingSettings;
}

/** `source` names the document in the InputError for one that cannot be used. */
export function filesIn(
  bytes: Buffer,
  source: string,
  base: URL | undefined,
  { options }: MetalinkRun,
): (MetalinkFile | RefusedFile)[] | InputError {
  try {
    return readDocument(bytes, base && withoutCredentials(base), { allowEmpty: options.skipUnsafe });
  } catch (error) {
    if (!(error instanceof MetalinkError)) throw error;
    return new InputError('OTHER', `${source} cannot be read as Metalink: ${error.message}`);
  }
}

async function fileAt(job: Job, name: string, run: MetalinkRun): Promise<MetalinkFile | undefined> {
  const document = await fetchDocument(job, run, { quiet: true });
  const files = document && filesIn(document.body, name, document.head.url, run);
  if (!Array.isArray(files)) return undefined;
  const file = files.length === 1 ? files[0] : files.find((candidate) => candidate.name === name);
  return file && 'mirrors' in file && file.mirrors.length > 0 ? file : undefined;
}

/**
 * Adds what a further document says of a file, if --metalink-index or a lack of mirrors calls for one.
 * The metaurls in that document are not followed, so there can be no loop.
 */
export async function withMetaurl(
  own: Description,
  name: string,
  namedUrl: URL,
  run: MetalinkRun,
): Promise<Description> {
  for (const metaurl of metaurlsToTry(own, name, run)) {
    const file = await fileAt({ url: metaurl.url, discovered: { namedUrl } }, metaurl.name ?? name, run);
    if (run.context.signal?.aborted) return own;
    if (!file) continue;
    const mirrors = [...file.mirrors, ...own.mirrors];
    const { size = file.size, checksum = file.checksum, pieces = file.pieces } = own;
    return { mirrors, metaurls: [], size, checksum, pieces };
  }
  return own;
}

/** The further documents that are called for, each with its number. Going past the last gives a notice. */
export function* metaurlsToTry(
  own: Description,
  name: string,
  run: MetalinkRun,
): Generator<Metaurl & { number: number }> {
  const { index, preferredLocation } = run.options;
  const all = ranked(own.metaurls, preferredLocation)
    .filter(({ mediaType }) => METALINK_TYPE.test(mediaType))
    .map((metaurl, at) => ({ ...metaurl, number: at + 1 }));
  if (all.length === 0 || (index === undefined && own.mirrors.length > 0)) return;
  yield* index ? all.slice(index - 1, index) : all.slice(0, MAX_METAURLS_TRIED);
  const message = index
    ? `${name} has no usable Metalink document number ${index}; it points to ${all.length}`
    : `none of the Metalink documents that ${name} points to can be used`;
  run.report({ type: 'notice', message });
}
