import { basename } from 'node:path';
import type { Job } from '@nget/downloader';
import { safeName } from '@nget/filename-policy';
import { MAX_DOCUMENT_BYTES } from '@nget/metalink';
import { InputError, readBytes, sourceName } from '@nget/stores/internal';
import type { JobRun, Jobs } from '../types.js';
import { remoteUrl } from '../url.js';
import { filesIn, type MetalinkRun, type MetalinkSettings } from './documents.js';
import { type Document, jobsOfDocument, remoteDocument } from './files.js';
import { jobsOverHttp } from './over-http.js';

async function localDocument(path: string, run: MetalinkRun): Promise<Document | InputError> {
  const { context, naming } = run;
  try {
    const source = sourceName(path);
    const files = filesIn(await readBytes(path, context, MAX_DOCUMENT_BYTES), source, undefined, run);
    const name = path === '-' ? 'metalink' : safeName(basename(path), { platform: naming.platform });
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
