import type { Job } from '@nget/downloader';
import { pathFor } from '@nget/downloader/internal';
import { fitName, nameFromUrl } from '@nget/filename-policy';
import type { ResponseHead } from '@nget/http-core';
import { withoutCredentials } from '@nget/http-core/internal';
import { type Description, readHeaders } from '@nget/metalink';
import { InputError } from '@nget/stores/internal';
import { fetchDocument } from '../fetch-document.js';
import { METALINK_TYPE, type MetalinkRun, metaurlsToTry, withMetaurl } from './documents.js';
import { jobFor, jobsOfDocument, remoteDocument } from './files.js';

async function fetchSignature({ metaurls }: Description, named: Job, run: MetalinkRun): Promise<void> {
  const url = metaurls.find(({ mediaType }) => mediaType === 'application/pgp-signature')?.url;
  if (!url) return;
  await fetchDocument({ url, discovered: { namedUrl: named.url } }, run, { quiet: true });
  run.report({ type: 'notice', message: `the signature ${withoutCredentials(url).href} is not checked` });
}

function descriptionIn({ headers, url }: ResponseHead): Description {
  // The digest of a compressed body is not that of the file.
  const encoded = (headers.get('content-encoding') ?? 'identity') !== 'identity';
  return readHeaders({ link: headers.get('link'), digest: encoded ? undefined : headers.get('digest') }, url);
}

/** What a job becomes under `overHttp`: itself, unless its headers lead to more. */
export async function* jobsOverHttp(named: Job, run: MetalinkRun): AsyncGenerator<Job> {
  const { report, options } = run;
  if (!named.url.protocol.startsWith('http')) return yield named;
  const heads: ResponseHead[] = [];
  await fetchDocument({ url: named.url, headers: named.headers }, run, {
    method: 'HEAD',
    quiet: true,
    onHead: (head) => heads.push(head),
  });
  const last = heads.at(-1);
  const found = last && last.status < 300 ? last : undefined;
  const url = run.naming.trustServerNames ? (found?.url ?? named.url) : named.url;
  const path = named.path ?? pathFor(url, found, run.naming);
  const nameOf = (number: number): string | undefined =>
    options.numbered ? fitName(path.at(-1) as string, `.meta#${number}`) : undefined;
  if (METALINK_TYPE.test(found?.headers.get('content-type') ?? '')) {
    const document = await remoteDocument(named, run, { name: nameOf(1) });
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
  if (options.fetchSignatures) await fetchSignature(own, named, run);
  const name = nameFromUrl(named.url);
  // Such a document stands for all its files, and does not just describe the named one.
  for (const metaurl of options.numbered ? metaurlsToTry(own, name, run) : []) {
    const document = await remoteDocument(named, run, { url: metaurl.url, name: nameOf(metaurl.number) });
    if (run.context.signal?.aborted) return;
    if (document && !(document instanceof InputError)) return yield* jobsOfDocument(document, run);
  }
  const file = options.numbered ? own : await withMetaurl(own, name, named.url, run);
  const checksum = named.checksum ?? file.checksum;
  if (file.mirrors.length === 0) return yield { ...named, checksum };
  // A job's headers go to all its mirrors, so the server may add none at another origin.
  const origins = [named.url, ...(named.mirrors ?? [])].map(({ origin }) => origin);
  if (named.headers) file.mirrors = file.mirrors.filter((mirror) => origins.includes(mirror.url.origin));
  yield { ...named, ...jobFor(file, named.url, run, named.url), checksum, path };
}
