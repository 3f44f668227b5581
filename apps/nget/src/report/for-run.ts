import type { Writable } from 'node:stream';
import type { RunContext } from '../context.js';
import { messageOf } from '../input-error.js';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';
import { isCrawl } from '../settings/crawl.js';
import { debugListener } from './debug.js';
import type { Reporter, ReporterOptions } from './index.js';
import { freeLogName, openLog } from './log-file.js';
import { quoted } from './printable.js';
import { rejectedListener } from './rejected-log.js';
import { writeIfOpen } from './streams.js';
import type { Listener, Print } from './types.js';

async function wgetMessages(asked: Options, cwd: string): Promise<ReporterOptions['messages']> {
  const { WgetLog } = await import('./wget-log.js');
  return (print, options) => new WgetLog(print, options, asked, cwd);
}

/** None where nothing is to be printed, which leaves the streams of a host program untouched. */
export async function reporterFor(
  options: Options,
  { cwd, stdout, stderr, env, takesFindings, onHangUp }: RunContext,
): Promise<Reporter | undefined> {
  const { quiet, json = false, serverResponse = false, showProgress, debug, rejectedLog } = options;
  const logPath = options.appendOutput ?? options.outputFile;
  const findings = options.checkLinks && (json || !(quiet && takesFindings));
  const dialect = dialectOf(options);
  // Wget outlives its terminal, even when it has no messages to move.
  if (dialect.log === 'wget') onHangUp?.(() => {});
  if (quiet && !(json || findings || serverResponse || showProgress || debug || rejectedLog || logPath))
    return undefined;
  const { createReporter } = await import('./index.js');
  const files: Writable[] = [];
  const bodyOnStdout = ['-', '/dev/stdout'].includes(options.outputDocument ?? '') && !options.dryRun;
  const open = (path: string, append: boolean): Writable => {
    if (path === '-') return bodyOnStdout && dialect.log === 'nget' ? stderr : stdout;
    const file = openLog(path, cwd, append);
    files.push(file);
    return file;
  };
  const rejected = rejectedLog && open(rejectedLog, false);
  const extras = (print: Print): Listener[] => [
    ...(debug ? [debugListener(print)] : []),
    ...(rejected ? [rejectedListener((line) => writeIfOpen(rejected, `${line}\n`))] : []),
  ];
  const reporter = createReporter({
    verbosity: quiet ? 'quiet' : options.noVerbose ? 'brief' : 'normal',
    json,
    serverResponse,
    bodyOnStdout,
    crawl: isCrawl(options),
    findings,
    spider: options.spider,
    archives: Boolean(options.warcFile),
    couldWiden:
      options.maxConcurrency === 1 && !(options.wait || options.limitRate || options.cluster || bodyOnStdout),
    progress: options.progress,
    showProgress,
    bits: options.reportSpeed === 'bits',
    logFile: logPath === undefined ? undefined : open(logPath, options.appendOutput !== undefined),
    messages: dialect.log === 'wget' ? await wgetMessages(options, cwd) : undefined,
    extras,
    stdout,
    stderr,
    env,
  });
  if (dialect.log === 'wget' && logPath === undefined)
    onHangUp?.((signal) => {
      onHangUp(() => {});
      const name = freeLogName(cwd);
      try {
        reporter.divert(open(name, true));
        writeIfOpen(stderr, `\n${signal} received.\nRedirecting output to ${quoted(name, env)}.\n`);
      } catch (error) {
        reporter.error(messageOf(error));
      }
    });
  return {
    ...reporter,
    close(interrupted?: boolean): void {
      if (dialect.log === 'wget') onHangUp?.(() => {});
      reporter.close(interrupted);
      for (const file of files) file.destroy();
    },
  };
}
