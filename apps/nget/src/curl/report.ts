import type { CurlEvent } from '@nget/curl-transfers';
import type { RunContext } from '../context.js';
import type { CurlCommand } from '../options/dialects/curl.js';
import type { Reporter } from '../report/index.js';
import { printable, withoutLogins } from '../report/printable.js';
import type { OutputStream } from '../report/types.js';

const SECRET = /^((?:proxy-)?authorization|(?:set-)?cookie):.*/is;

function traced(event: CurlEvent): string[] {
  const show = (sign: string, lines: readonly string[]): string[] =>
    [...lines, ''].map((line) => `${sign} ${withoutLogins(line).replace(SECRET, '$1: ***')}`);
  if (event.type === 'response') return show('<', event.head.lines);
  if (event.type !== 'request') return [];
  const { method, url, headers } = event;
  const fields = headers.flatMap((name, index) => (index % 2 ? [] : `${name}: ${headers[index + 1]}`));
  return show('>', [`${method} ${url}`, ...fields]);
}

/** Turns events into curl's messages. Progress is drawn only on a terminal. */
export async function curlListener(
  options: CurlCommand,
  context: RunContext,
): Promise<(event: CurlEvent) => void> {
  const { silent, showError, verbose, progressMeter = true } = options;
  const { stdout, env } = context;
  const stderr: OutputStream = context.stderr;
  const draws = !silent && progressMeter && stderr.isTTY && env.TERM !== 'dumb';
  const createReporter = draws ? (await import('../report/index.js')).createReporter : undefined;
  const display = { verbosity: 'quiet', json: false, serverResponse: false, showProgress: true } as const;
  const print = (line: string): void => void stderr.write(`${printable(line)}\n`);
  let progress: Reporter | undefined;
  return (event: CurlEvent): void => {
    if (event.type === 'failure') {
      if (!silent || showError) print(`curl: (${event.status}) ${event.message}`);
      return;
    }
    if (event.type === 'notice' && !silent) print(`Warning: ${event.message}`);
    if (verbose) traced(event).forEach(print);
    if (event.type === 'start' && !(event.file === '-' && (stdout as OutputStream).isTTY))
      progress ??= createReporter?.({ ...display, bodyOnStdout: false, stdout, stderr, env });
    progress?.onEvent(event);
    if (event.type !== 'finish') return;
    progress?.close();
    progress = undefined;
  };
}
