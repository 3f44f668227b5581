import { closeSync, fstatSync } from 'node:fs';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import type { RunContext } from './context.js';

/** One Ctrl-C can arrive twice: from the terminal, and passed on by a parent such as npm. */
const SIGNAL_ECHO_MS = 250;

/** Takes over the signals of the process. `signal` aborts when one of them asks for the run to end. */
export function watchSignals(): Pick<RunContext, 'signal' | 'onHangUp'> {
  const interrupt = new AbortController();
  let interruptedAt = 0;
  let hangUp: ((signal: string) => void) | undefined;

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
  process.on('SIGUSR1', (signal) => hangUp?.(signal));
  // Node forgets at start that nohup had SIGHUP ignored. What still shows is that no output goes to a terminal.
  process.on('SIGHUP', (signal): void => {
    if (terminals.some((fd) => fd > 0)) (hangUp ?? onSignal)(signal);
    // Messages that go to a file are safe where they are. Most shells name the command that they started in $_.
    else if (hangUp && !fstatSync(2).isFile() && !process.env._?.endsWith('nohup')) hangUp(signal);
  });
  process.on('exit', (): void => {
    // Node aborts if it cannot restore the modes of a terminal that has gone, but passes over a closed descriptor.
    for (const fd of terminals) if (!isatty(fd)) closeSync(fd);
  });
  return {
    signal: interrupt.signal,
    onHangUp(listener): void {
      hangUp = listener;
    },
  };
}
