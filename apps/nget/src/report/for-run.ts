import type { RunContext } from '../context.js';
import type { Options } from '../options/table.js';
import { isCrawl } from '../setup/crawl.js';
import { createReporter, type Reporter } from './index.js';

/** None where nothing is to be printed, which leaves the streams of a host program untouched. */
export async function reporterFor(
  options: Options,
  { stdout, stderr, env }: RunContext,
): Promise<Reporter | undefined> {
  if (options.quiet && !options.json && !options.serverResponse) return undefined;
  return createReporter({
    verbosity: options.quiet ? 'quiet' : options.noVerbose ? 'brief' : 'normal',
    json: options.json ?? false,
    serverResponse: options.serverResponse ?? false,
    bodyOnStdout: ['-', '/dev/stdout'].includes(options.outputDocument ?? '') && !options.dryRun,
    crawl: isCrawl(options),
    stdout,
    stderr,
    env,
  });
}
