import { isUtf8 } from 'node:buffer';
import { CurlError, type CurlHooks, runTransfers } from '@nget/curl-transfers';
import type { RunContext } from '../context.js';
import { reread } from '../input/arguments.js';
import { messageOf } from '../input-error.js';
import { CURL_TABLE, CURL_VERSION } from '../options/dialects/curl.js';
import { printable } from '../report/printable.js';
import { VERSION } from '../version.js';
import { parseCurl } from './parse.js';
import { curlListener } from './report.js';

const USAGE = 2;

function help(): string {
  const rows = CURL_TABLE.map(([usage, text]) => ` ${usage.replace(/^--/, '    --').padEnd(32)} ${text}\n`);
  return `Usage: curl [options...] <url>\n${rows.join('')}\nThis is nget in curl's dialect. Other options are refused.\n`;
}

/** A browser writes the bytes of an upload into the line, and they need not be UTF-8. */
function withBytes(args: readonly string[]): readonly string[] {
  if (!args.some((argument) => argument.includes('\ufffd'))) return args;
  return reread(args, (bytes) =>
    isUtf8(bytes)
      ? bytes.toString()
      : Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte)).join(''),
  );
}

/** Resolves to curl's exit status, or to undefined if the arguments turn out to be in another dialect. */
export async function runCurl(
  args: readonly string[],
  byLink: boolean,
  context: RunContext,
): Promise<number | undefined> {
  let showsErrors = true;
  try {
    const options = parseCurl(withBytes(args));
    if ((options.compat?.toLowerCase() ?? (byLink && 'curl')) !== 'curl') return undefined;
    if (options.help || options.version) {
      const version = `curl ${CURL_VERSION} (nget ${VERSION})\nProtocols: ftp ftps http https\n`;
      context.stdout.write(options.help ? help() : version);
      return 0;
    }
    showsErrors = !options.silent || options.showError === true;
    if (options.user?.includes(':') === false) {
      const { askPassword } = await import('../input/password.js');
      options.user += `:${await askPassword(`Enter host password for user '${printable(options.user)}':`, context)}`;
    }
    // Inherited rather than copied: to read `stdin` is to open it.
    const hooks: CurlHooks = Object.assign(Object.create(context), {
      onEvent: await curlListener(options, context),
    });
    return await runTransfers({ userAgent: `curl/${CURL_VERSION}`, ...options }, hooks);
  } catch (error) {
    const status = error instanceof CurlError ? error.status : USAGE;
    if (context.signal?.aborted) return status;
    const message = printable(messageOf(error));
    if (status === USAGE)
      context.stderr.write(`curl: ${message}\ncurl: try 'curl --help' for more information\n`);
    else if (showsErrors) context.stderr.write(`curl: (${status}) ${message}\n`);
    return status;
  }
}
