import { constants } from 'node:os';
import { Cli, Command, Option } from 'clipanion';
import { runCommandLine } from './command-line.js';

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

class NgetCommand extends Command {
  // clipanion's syntax has no place for `-nc` or `-qO-`, and its time grows with the square of the number
  // of words (minutes for what xargs can pass). So the arguments go through it as one word of JSON.
  packed: string[] = Option.Proxy();

  override execute(): Promise<number> {
    const { stdin, stdout, stderr, env } = this.context;
    const signal = interrupt.signal;
    const args = this.packed.flatMap((word: string): string[] => JSON.parse(word));
    return runCommandLine(process.argv[1] ?? '', args, {
      cwd: process.cwd(),
      env,
      stdin,
      stdout,
      stderr,
      signal,
    });
  }
}

process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
process.stdout.on('error', onStdoutError);
// Losing the messages is no reason to lose the download.
process.stderr.on('error', (): void => {});

Cli.from([NgetCommand], { binaryName: 'nget', enableCapture: false })
  .run([JSON.stringify(process.argv.slice(2))])
  .then((status: number): void => {
    process.exitCode ||= status;
  });
