import type { RunContext } from './context.js';
import { ExitStatus, type FailureCode } from './exit-status.js';
import { type Fault, failedResult } from './failed-result.js';
import { curlAskedBy, impliedDialect, readArguments } from './input/arguments.js';
import { InputError, messageOf } from './input-error.js';
import { configured } from './options/configure.js';
import { CURL_POINTER, curlHabit } from './options/dialects/habits.js';
import { dialectOf } from './options/dialects/index.js';
import type { CommandOptions, Options } from './options/table.js';
import { printable } from './report/printable.js';

function statusOf(code: FailureCode): number {
  const status = new ExitStatus();
  status.record(code);
  return status.value;
}

async function printJsonFault(fault: Fault, options: Options, { stdout, stderr }: RunContext): Promise<void> {
  const { jsonLine } = await import('./report/json-lines.js');
  (options.outputDocument === '-' ? stderr : stdout).write(`${jsonLine(failedResult('', fault))}\n`);
}

/** Does what the arguments ask, and resolves to the exit status. Never rejects. */
export async function runCommandLine(
  launcher: string,
  args: readonly string[],
  context: RunContext,
): Promise<number> {
  let options: CommandOptions | undefined;
  try {
    const curl = curlAskedBy(args, launcher);
    const status = curl && (await (await import('./curl/run.js')).runCurl(args, curl === 'link', context));
    if (status !== undefined) return status;
    // To Wget, "worker" is a host.
    const routed = args[0] === 'worker' && impliedDialect(launcher) === 'nget';
    const command = routed ? (await import('./commands.js')).route(args) : undefined;
    const ownArgs = command?.args ?? args;
    const { help, version, ...given } = readArguments(ownArgs, launcher);
    const dialect = dialectOf(given);
    if (help) {
      const { fullHelp, shortHelp } = await import('./options/help.js');
      context.stdout.write(
        help === 'all' || dialect.log === 'wget' ? fullHelp(dialect.table()) : shortHelp(),
      );
      return 0;
    }
    if (version) {
      context.stdout.write(dialect.version);
      return 0;
    }
    const habit = given.compat === 'nget' && curlHabit(ownArgs, given);
    // Even under -s, which most such lines have.
    if (habit) context.stderr.write(`nget: warning: ${habit}; ${CURL_POINTER}\n`);
    options = await configured(given, context);
    if (options.background) {
      const { IN_BACKGROUND, startInBackground } = await import('./background.js');
      if (!context.env[IN_BACKGROUND]) {
        startInBackground(routed ? [launcher, 'worker'] : [launcher], ownArgs, options, context);
        return 0;
      }
    }
    const { run } = command ?? (await import('./run.js'));
    return await run(options, context);
  } catch (error) {
    if (context.signal?.aborted) return statusOf('ABORTED');
    const code = error instanceof InputError ? error.code : 'OTHER';
    if (options?.json) await printJsonFault({ code, message: messageOf(error) }, options, context);
    // A line that is wrong is answered even under -q, as one that does not parse is.
    if (options?.quiet && code !== 'USAGE' && code !== dialectOf(options).refusalCode) return statusOf(code);
    context.stderr.write(`nget: ${printable(messageOf(error))}\n`);
    if (code === 'USAGE') context.stderr.write("Try 'nget --help'.\n");
    return statusOf(code);
  }
}
