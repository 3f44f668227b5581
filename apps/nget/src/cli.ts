import { constants } from 'node:os';
import type { Readable } from 'node:stream';
import { runCommandLine } from './command-line.js';
import type { RunContext } from './context.js';

/** One Ctrl-C can arrive twice: from the terminal, and passed on by a parent such as npm. */
const SIGNAL_ECHO_MS = 250;

const interrupt = new AbortController();
let interruptedAt = 0;

function onSignal(signal: NodeJS.Signals): void {
  if (!interrupt.signal.aborted) {
    interruptedAt = performance.now();
    process.exitCode = 128 + constants.signals[signal];
    interrupt.abort();
  } else if (performance.now() - interruptedAt > SIGNAL_ECHO_MS) {
    // process.exit() would wait for a thread that is blocked on a FIFO; the signal's own action does not.
    process.off(signal, onSignal);
    process.kill(process.pid, signal);
  }
}

function onStdoutError(error: NodeJS.ErrnoException): void {
  if (error.code === 'EPIPE' || process.exitCode) return;
  process.stderr.write(`nget: cannot write to standard output: ${error.message}\n`);
  process.exitCode = 3;
}

const context: RunContext = {
  cwd: process.cwd(),
  env: process.env,
  // Node opens standard input when it is first looked at.
  get stdin(): Readable {
    return process.stdin;
  },
  stdout: process.stdout,
  stderr: process.stderr,
  signal: interrupt.signal,
};

process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
process.stdout.on('error', onStdoutError);
// Losing the messages is no reason to lose the download.
process.stderr.on('error', (): void => {});

runCommandLine(process.argv[1] ?? '', process.argv.slice(2), context).then((status: number): void => {
  process.exitCode ||= status;
});
