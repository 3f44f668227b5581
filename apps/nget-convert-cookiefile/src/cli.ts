import { createRequire } from 'node:module';
import { Cli, Command, Option } from 'clipanion';
import { convert } from './convert.js';

const NAME = 'nget-convert-cookiefile';
const FORMATS = ['netscape', 'nget', 'playwright'] as const;
const HELP = `Usage: ${NAME} [OPTIONS] IN OUT
       ${NAME} [OPTIONS] --cookies-from-browser BROWSER[:PROFILE] OUT

Converts cookies to Netscape text (cookies.txt), Nget's JSON jar or Playwright's state. It reads those, and also
tough-cookie jars, browser-extension exports, HAR and LWP files, the table from a browser's developer tools, and
a bare Cookie header. The input's format is told by its content. By default, Netscape text becomes a jar, and a
JSON jar or list becomes text. Anything else becomes text, or a jar if OUT ends in .json.

  --to FORMAT        Write netscape, nget or playwright
  --json-to-text     The same as --to netscape
  --text-to-json     The same as --to nget
  --in FILE          IN, the file to read; - is standard input. At most 256 MiB, and 65,536 characters a line
  --out FILE         OUT, the file to write, with mode 0600; - is standard output
  --cookies-from-browser BROWSER[:PROFILE]
                     Read firefox, chrome, chromium, edge or brave; PROFILE is a name or a folder
  --domain DOMAINS   Keep only the cookies of these domains, or say where a bare header belongs. Repeatable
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
  to: string | undefined = Option.String('--to');
  browser: string | undefined = Option.String('--cookies-from-browser');
  domains: string[] = Option.Array('--domain,--cookies-for', []);
  files: string[] = Option.Rest();
  plainHttpOnly: boolean = Option.Boolean('--plain-http-only', false);
  skipInvalid: boolean = Option.Boolean('--skip-invalid', false);
  version: boolean = Option.Boolean('-V,--version', false);

  override async execute(): Promise<number> {
    const { toText, toJson, to, browser, plainHttpOnly, skipInvalid } = this;
    const { stdin, stdout, env } = process;
    if (this.version) {
      stdout.write(`${createRequire(import.meta.url)('../package.json').version}\n`);
      return 0;
    }
    if (toText && toJson) return misuse('give either --json-to-text or --text-to-json');
    if (to !== undefined && (toText || toJson)) return misuse('give either --to or a direction');
    const format = toText ? 'netscape' : toJson ? 'nget' : FORMATS.find((name) => name === to);
    if (to !== undefined && !format) return misuse(`--to must be one of ${FORMATS.join(', ')}`);
    const files = [...this.files];
    const input = browser ?? this.input ?? files.shift();
    const output = this.output ?? files.shift();
    if (browser !== undefined && (this.input !== undefined || files.length > 0))
      return misuse('with --cookies-from-browser, give only the file to write');
    if (files.length > 0) return misuse('give one file to read and one to write');
    if (browser === '') return misuse('--cookies-from-browser needs a browser');
    if (!input) return misuse('IN or --in needs a file, or - for standard input');
    if (!output) return misuse('OUT or --out needs a file, or - for standard output');
    const domains = this.domains.flatMap((list) => list.split(','));
    return convert(
      { input, isBrowser: browser !== undefined, output, format, domains, plainHttpOnly, skipInvalid },
      { stdin, stdout, env, warn },
    );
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
