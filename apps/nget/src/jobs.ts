import type { Job } from '@nget/downloader';
import type { RunContext, RunEvent } from './context.js';
import { parseChecksum } from './input/checksum.js';
import { parseUrl } from './input/url.js';
import { readUrlList } from './input/url-list.js';
import { InputError } from './input-error.js';
import type { Options } from './options/table.js';

/** What `-O` names: the file of the only URL, an output shared by all URLs, or a file that a list overrules. */
interface OutputPlan {
  single?: string;
  shared?: string;
  unused?: string;
}

export function outputPlan({ outputDocument, url = [], inputFile = [] }: Options): OutputPlan {
  if (inputFile.length > 0) return outputDocument === '-' ? { shared: '-' } : { unused: outputDocument };
  return url.length > 1 ? { shared: outputDocument } : { single: outputDocument };
}

/** The URLs of the arguments, then those of each list. What cannot be used is reported and passed over. */
export async function* jobsOf(
  options: Options,
  context: RunContext,
  report: (event: RunEvent) => void,
): AsyncGenerator<Job> {
  const { single, unused } = outputPlan(options);
  if (unused) {
    const message = `-O ${unused} does not apply with --input-file: name files in the list's second column, or use -O -`;
    report({ type: 'notice', message });
  }
  const checksum = options.checksum ? parseChecksum(options.checksum) : undefined;
  for (const text of options.url ?? []) {
    const url = parseUrl(text);
    if (url instanceof InputError) report({ type: 'rejected', error: url });
    else yield { url, output: single, checksum };
  }
  for (const path of options.inputFile ?? []) yield* readUrlList(path, context, report);
}
