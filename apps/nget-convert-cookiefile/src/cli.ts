import { createRequire } from 'node:module';
import { Cli, Command, Option } from 'clipanion';
import { convert } from './convert.js';

const NAME = 'nget-convert-cookiefile';
const HELP = `Usage: ${NAME} [--json-to-text | --text-to-json] --in FILE --out FILE

Converts cookies between Netscape text (cookies.txt) and Nget's JSON jar. It also reads tough-cookie jars,
browser-extension exports, and the cookies of Playwright and Puppeteer. The input's format is told by its
content. With no direction given, text becomes JSON and JSON becomes text.

  --json-to-text     Write Netscape text
  --text-to-json     Write Nget's JSON jar
  --in FILE          The file to read; - is standard input. At most 256 MiB, and 65,536 characters a line
  --out FILE         The file to write, with mode 0600; - is standard output
  --plain-http-only  Write no #HttpOnly_ prefix, since Wget takes such lines for comments
  --skip-invalid     Report bad lines and convert the rest, instead of writing nothing
  -h, --help         Show this help
  -V, --version      Show the version

Exit status: 0 converted, 1 bad input, 2 usage, 3 a file could not be read or written.
`;

function warn(message: string): void {
  process.stderr.write(`${NAME}: ${message}\n`);
}

function misuse(message: string): number {
  warn(`${message}\nTry ${NAME} --help.`);
  return 2;
}

class ConvertCommand extends Command {
  toText: boolean = Option.Boolean('--json-to-text', false);
  toJson: boolean = Option.Boolean('--text-to-json', false);
  input: string | undefined = Option.String('--in');
  output: string | undefined = Option.String('--out');
  plainHttpOnly: boolean = Option.Boolean('--plain-http-only', false);
  skipInvalid: boolean = Option.Boolean('--skip-invalid', false);
  version: boolean = Option.Boolean('-V,--version', false);

  override async execute(): Promise<number> {
    const { toText, toJson, input, output, plainHttpOnly, skipInvalid } = this;
    const { stdin, stdout } = process;
    if (this.version) {
      stdout.write(`${createRequire(import.meta.url)('../package.json').version}\n`);
      return 0;
    }
    if (toText && toJson) return misuse('give either --json-to-text or --text-to-json');
    if (!input) return misuse('--in needs a file, or - for standard input');
    if (!output) return misuse('--out needs a file, or - for standard output');
    const format = toText ? 'netscape' : toJson ? 'nget' : undefined;
    return convert({ input, output, format, plainHttpOnly, skipInvalid }, { stdin, stdout, warn });
  }
}

async function main(args: string[]): Promise<number> {
  if (args.includes('-h') || args.includes('--help')) {
    process.stdout.write(HELP);
    return 0;
  }
  let command: Command;
  try {
    command = Cli.from([ConvertCommand], { binaryName: NAME }).process(args);
  } catch (error) {
    return misuse((error as Error).message.replace(/\n.*/s, ''));
  }
  return (await command.execute()) ?? 0;
}

main(process.argv.slice(2)).then((status: number): void => {
  process.exitCode = status;
});
