import { closeSync } from 'node:fs';
import { constants } from 'node:os';
import { isatty } from 'node:tty';

/** One Ctrl-C can arrive twice: from the terminal, and passed on by a parent such as npm. */
const SIGNAL_ECHO_MS = 250;

/** Takes over the signals of the process. The result aborts when one of them asks for the run to end. */
export function watchSignals(): AbortSignal {
  const interrupt = new AbortController();
  let interruptedAt = 0;

  function onSignal(signal: NodeJS.Signals): void {
    if (!interrupt.signal.aborted) {
      interruptedAt = performance.now();
      process.exitCode = 128 + constants.signals[signal];
      interrupt.abort();
    } else if (performance.now() - interruptedAt > SIGNAL_ECHO_MS) {
      // process.exit() would wait for a thread that is blocked on a FIFO; the signal's own action does not.
      process.removeAllListeners(signal);
      process.kill(process.pid, signal);
    }
  }

  const terminals = [0, 1, 2].filter(isatty);
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  // Node forgets at start that nohup had SIGHUP ignored. What still shows is that no output goes to a terminal.
  process.on('SIGHUP', terminals.some((fd) => fd > 0) ? onSignal : (): void => {});
  process.on('exit', (): void => {
    // Node aborts if it cannot restore the modes of a terminal that has gone, but passes over a closed descriptor.
    for (const fd of terminals) if (!isatty(fd)) closeSync(fd);
  });
  return interrupt.signal;
}
