import { Downloader } from '@nget/downloader';
import type { RunContext, RunEvent } from './context.js';
import { ExitStatus } from './exit-status.js';
import { loadPlugins } from './input/plugins.js';
import { usageError } from './input-error.js';
import { jobsOf } from './jobs.js';
import { resolveOptions } from './options/resolve.js';
import type { Options } from './options/table.js';
import { createReporter } from './report/index.js';
import { downloaderSettings } from './settings.js';
import { openCookies } from './setup/cookies.js';

function checkCombination({ url = [], inputFile = [], headers, checksum }: Options): void {
  if (url.length + inputFile.length === 0) throw usageError('no URL given');
  if ([...inputFile, headers].filter((path) => path === '-').length > 1) {
    throw usageError('standard input can be read only once: give "-" to one --input-file or to --headers');
  }
  if (checksum && (url.length > 1 || inputFile.length > 0)) {
    throw usageError('--checksum describes one file: give one URL and no --input-file');
  }
}

/**
 * Downloads all that the options name, and resolves to the exit status. Rejects with an InputError,
 * before any request, when the options cannot be used.
 */
export async function run(given: Options, context: RunContext): Promise<number> {
  const options = resolveOptions(given);
  checkCombination(options);

  const { stdout, stderr, env, signal } = context;
  const status = new ExitStatus();
  const reporter = createReporter({
    verbosity: options.quiet ? 'quiet' : options.noVerbose ? 'brief' : 'normal',
    json: options.json ?? false,
    serverResponse: options.serverResponse ?? false,
    bodyOnStdout: ['-', '/dev/stdout'].includes(options.outputDocument ?? '') && !options.dryRun,
    stdout,
    stderr,
    env,
  });

  function onEvent(event: RunEvent): void {
    if (event.type === 'rejected') {
      status.record(event.error.code);
      reporter.error(event.error.message);
    } else {
      if (event.type === 'finish' && event.result.error) status.record(event.result.error.code);
      reporter.onEvent(event);
    }
    context.onEvent?.(event);
  }

  try {
    const settings = await downloaderSettings(options, given, context, onEvent);
    const plugins = options.plugins ? await loadPlugins(options.plugins, context) : {};
    const cookies = await openCookies(options, context, onEvent);
    const downloader = new Downloader(settings, {
      signal,
      stdout,
      onEvent,
      cookies: cookies.jar,
      ...plugins,
    });
    try {
      await downloader.run(jobsOf(options, context, onEvent));
    } finally {
      await downloader.close();
      await cookies.save();
    }
  } finally {
    reporter.close();
  }
  if (signal?.aborted) status.record('ABORTED');
  return status.value;
}
