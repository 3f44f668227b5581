import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Job } from '@nget/downloader';
import type { DocumentInfo } from '@nget/link-rewriter';
import { InputError, readBytes, readSource, sourceName } from '@nget/stores/internal';
import { fetchDocument } from '../fetch-document.js';
import { inUtf8, textOfUrl } from '../legacy-names.js';
import type { JobRun, Jobs } from '../types.js';
import { remoteUrl } from '../url.js';
import { jobsOfLines } from './lines.js';

const MAX_PAGE_BYTES = 64 * 1024 * 1024;

export interface ListSettings {
  /** What relative URLs are resolved against. Default: the list's own URL. */
  base?: string;
  /** Of the lines that are not Unicode. Default: Windows-1252. */
  charset?: string;
  /** URLs keep bytes that are not UTF-8. With a `charset`, each is asked for in UTF-8 first. */
  keepBytes?: boolean;
  /** Take each list for a page. One from a URL is also a page if its type says so. */
  html?: boolean;
  /** How pages are read. */
  parsing?: Partial<DocumentInfo>;
  /** Keep a list from a URL as a file, like any download. */
  save?: boolean;
  /** The jobs that a listed one stands for, if not itself. */
  expand?(job: Job): Jobs | undefined;
}

function isFile(path: string, cwd: string): boolean {
  try {
    return path !== '-' && statSync(resolve(cwd, path)).isFile();
  } catch {
    // Reading it will name the cause.
    return false;
  }
}

/** Jobs come in batches, so that a line costs no promise here. */
async function* batchesOf(path: string, run: JobRun, settings: ListSettings): AsyncGenerator<Iterable<Job>> {
  const { context, report } = run;
  const url = remoteUrl(path);
  if (url instanceof InputError) return report({ type: 'rejected', error: url, text: path });
  const remote = url && (await fetchDocument({ url }, run, { save: settings.save }));
  if (url && !remote) return;
  const name = remote?.head.url.href ?? path;
  const base = settings.base ?? remote?.head.url.href;
  if (settings.html || /html/i.test(remote?.head.headers.get('content-type') ?? '')) {
    const { jobsOfPage } = await import('./page.js');
    const bytes = remote?.body ?? (await readBytes(path, context, MAX_PAGE_BYTES));
    return yield jobsOfPage(name, bytes, { ...settings.parsing, url: base }, report);
  }
  const charset = settings.keepBytes
    ? (line: Buffer): string => textOfUrl(line, settings.charset)
    : settings.charset;
  try {
    const chunks = remote ? [remote.body] : readSource(path, context);
    const kind = remote ? 'server' : isFile(path, context.cwd) ? 'file' : 'pipe';
    yield* jobsOfLines({ name: sourceName(name), chunks, kind, base, charset }, run);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!context.signal?.aborted) report({ type: 'rejected', error, text: path });
  }
}

/** `earlier`, then the jobs of each list as it is read. A list is a path or a URL, and holds lines or a page. */
export async function* withLists(
  earlier: Jobs,
  lists: readonly string[],
  run: JobRun,
  settings: ListSettings = {},
): AsyncGenerator<Job> {
  yield* earlier;
  for (const path of lists) {
    for await (const batch of batchesOf(path, run, settings)) {
      for (const listed of batch) {
        const job = settings.keepBytes ? inUtf8(listed, settings.charset) : listed;
        const several = settings.expand?.(job);
        if (several) yield* several;
        else yield job;
      }
    }
  }
}
