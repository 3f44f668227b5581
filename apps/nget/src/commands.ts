import { Cli, Command, Option } from 'clipanion';
import type { RunContext } from './context.js';
import type { Options } from './options/table.js';
import { runWorker } from './run.js';

export interface Route {
  /** What is left for nget's own parser. */
  args: readonly string[];
  run(options: Options, context: RunContext): Promise<number>;
}

class WorkerCommand extends Command {
  static override paths: string[][] = [['worker']];
  args: string[] = Option.Proxy();
  run: Route['run'] = runWorker;

  /** clipanion only routes: the options are read as those of any other run. */
  override async execute(): Promise<void> {}
}

/** For arguments that start with the name of a command. */
export function route(args: readonly string[]): Route {
  const command = Cli.from([WorkerCommand], { binaryName: 'nget' }).process([...args]);
  // clipanion takes a leading -h or --help for itself.
  return command instanceof WorkerCommand ? command : { args: args.slice(1), run: runWorker };
}
