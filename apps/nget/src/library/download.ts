import { type Readable, Writable } from 'node:stream';
import type { Job } from '@nget/downloader';
import type { RunContext, RunEvent } from '../context.js';
import { homeOf } from '../home.js';
import { usageError } from '../input-error.js';
import { configured } from '../options/configure.js';
import { run } from '../run.js';
import { readOptions } from './options.js';
import { Results } from './results.js';
import type { CallOptions, DownloadOptions, DownloadResult } from './types.js';

function checkCall(options: CallOptions): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options) || options instanceof URL) {
    throw usageError("expected an object of options, such as { url: 'https://example.com/' }");
  }
  const { signal, onEvent, cwd } = options;
  if (signal && !(signal instanceof AbortSignal)) throw usageError('signal: expected an AbortSignal');
  if (onEvent && typeof onEvent !== 'function') throw usageError('onEvent: expected a function');
  if (cwd && typeof cwd !== 'string') throw usageError('cwd: expected a path');
}

/** The downloader reuses its buffers, and the caller's stream may keep what it is given. */
function copyingTo(target: Writable): Writable {
  return new Writable({
    write(chunk: Buffer, _encoding: BufferEncoding, done: (error?: Error | null) => void): void {
      target.write(Buffer.from(chunk), done);
    },
  }).on('error', (): void => {});
}

/**
 * Downloads what the options name, and resolves to one result for each URL, in their order, and then
 * for each that a crawl found. A URL that fails has an `error` in its result. The call itself rejects,
 * before any request, when the options cannot be used: with the `code` `USAGE`, or `FILE_IO` for a file
 * that they name.
 *
 * @example
 * const [result] = await download({ url: 'https://example.com/big.iso', maxConcurrency: 4 });
 */
export async function download(given: DownloadOptions): Promise<DownloadResult[]> {
  checkCall(given);
  const { options, supplied } = readOptions(given);
  options.quiet ??=
    options.noVerbose === undefined && !options.outputFile && !options.appendOutput && !options.debug;
  const results = new Results(options.url ?? []);
  const env = given.env ?? process.env;
  const context: RunContext = {
    cwd: given.cwd ?? process.cwd(),
    env: { ...env, HOME: homeOf(env, process.platform) },
    // Node opens standard input when it is first looked at.
    get stdin(): Readable {
      return given.stdin ?? process.stdin;
    },
    stdout: given.stdout ? copyingTo(given.stdout) : process.stdout,
    stderr: given.stderr ?? process.stderr,
    signal: given.signal,
    takesFindings: true,
    ...supplied,
    onJob: ({ url }: Job, inCrawl: boolean): void => results.expect(url, inCrawl),
    onEvent(event: RunEvent): void {
      const seen = results.record(event);
      given.onEvent?.(seen);
    },
  };
  await run(await configured(options, context), context);
  return results.list;
}
