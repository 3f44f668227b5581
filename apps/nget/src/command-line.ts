import type { RunContext } from './context.js';
import { ExitStatus, type FailureCode } from './exit-status.js';
import { InputError, messageOf } from './input-error.js';
import { parseArguments } from './options/parse.js';
import { printable } from './report/printable.js';
import { VERSION } from './version.js';

function statusOf(code: FailureCode): number {
  const status = new ExitStatus();
  status.record(code);
  return status.value;
}

/** Does what the arguments ask, and resolves to the exit status. Never rejects. */
export async function runCommandLine(args: readonly string[], context: RunContext): Promise<number> {
  try {
    const { help, version, ...options } = parseArguments(args);
    if (help) {
      const { fullHelp, shortHelp } = await import('./options/help.js');
      context.stdout.write(help === 'all' ? fullHelp() : shortHelp());
      return 0;
    }
    if (version) {
      context.stdout.write(`nget ${VERSION}\n`);
      return 0;
    }
    const { run } = await import('./run.js');
    return await run(options, context);
  } catch (error) {
    if (context.signal?.aborted) return statusOf('ABORTED');
    const code = error instanceof InputError ? error.code : 'OTHER';
    context.stderr.write(`nget: ${printable(messageOf(error))}\n`);
    if (code === 'USAGE') context.stderr.write("Try 'nget --help'.\n");
    return statusOf(code);
  }
}
