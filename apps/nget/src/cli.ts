import type { Readable } from 'node:stream';
import { runCommandLine } from './command-line.js';
import type { RunContext } from './context.js';
import { collectSooner } from './heap.js';
import { homeOf } from './home.js';
import { watchSignals } from './signals.js';

function onStdoutError(error: NodeJS.ErrnoException): void {
  if (error.code === 'EPIPE' || process.exitCode) return;
  process.stderr.write(`nget: cannot write to standard output: ${error.message}\n`);
  process.exitCode = 3;
}

process.env.HOME ||=
  homeOf(process.env, process.platform, () => process.getBuiltinModule('node:os').userInfo().homedir) ?? '';

const context: RunContext = {
  cwd: process.cwd(),
  env: process.env,
  // Node opens standard input when it is first looked at.
  get stdin(): Readable {
    return process.stdin;
  },
  stdout: process.stdout,
  stderr: process.stderr,
  ...watchSignals(),
};

process.stdout.on('error', onStdoutError);
// Losing the messages is no reason to lose the download.
process.stderr.on('error', (): void => {});

collectSooner();
runCommandLine(process.argv[1] ?? '', process.argv.slice(2), context).then((status: number): void => {
  process.exitCode ||= status;
});
