import { createReadStream } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { getSystemErrorMap } from 'node:util';
import {
  type Cookie,
  type CookieFile,
  CookieFileError,
  encodeBytes,
  formatCookies,
  readCookies,
  writeCookieFile,
} from '@nget/cookie-jar-convert';
import { isEditable, MissingDomainError } from '@nget/cookie-jar-convert/internal';

type Format = 'netscape' | 'nget' | 'playwright';

export interface Conversion {
  /** A file, or `BROWSER[:PROFILE]`. */
  input: string;
  isBrowser: boolean;
  domains: readonly string[];
  output: string;
  /** Default: the format that the input does not have. */
  format: Format | undefined;
  plainHttpOnly: boolean;
  skipInvalid: boolean;
}

export interface Streams {
  stdin: Readable;
  stdout: Writable;
  env: NodeJS.ProcessEnv;
  warn(message: string): void;
}

function print(stdout: Writable, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    stdout.on('error', reject).write(encodeBytes(text), (error) => (error ? reject(error) : resolve()));
  });
}

/** Other formats can hold a name twice for one domain and path; the jar has one place for it. */
function clashesOf(cookies: readonly Cookie[]): string[] {
  const seen = new Set<string>();
  return cookies.flatMap(({ domain, path, name }) => {
    const key = [domain, path, name].join('\t');
    const isRepeat = seen.has(key);
    seen.add(key);
    return isRepeat
      ? `${name.replace(/[^ -~]/g, '?')} is set twice for ${domain}; the later one is kept`
      : [];
  });
}

async function read({ input, isBrowser, domains }: Conversion, { stdin, env }: Streams): Promise<CookieFile> {
  if (!isBrowser) return readCookies(input === '-' ? stdin : createReadStream(input), { domains });
  const { readBrowserCookies } = await import('@nget/browser-cookies');
  return { format: 'export', ...(await readBrowserCookies(input, { env, domains })) };
}

function defaultFormat(file: CookieFile, output: string): Format {
  if (!isEditable(file)) return /\.json$/i.test(output) ? 'nget' : 'netscape';
  return (file.format ?? 'netscape') === 'netscape' ? 'nget' : 'netscape';
}

/** Resolves to the exit status. */
export async function convert(conversion: Conversion, streams: Streams): Promise<number> {
  const { stdout, warn } = streams;
  const { input, output, domains, plainHttpOnly, skipInvalid } = conversion;
  const source = input === '-' ? 'standard input' : input;
  let step = `read ${source}`;
  try {
    const file = await read(conversion, streams);
    for (const problem of file.problems) warn(`${source}: ${problem}`);
    if (file.problems.length > 0 && file.cookies.length === 0) {
      throw new CookieFileError('no cookie could be read, so nothing was written');
    }
    if (file.problems.length > 0 && !skipInvalid) {
      throw new CookieFileError('nothing was written; --skip-invalid converts the other cookies');
    }
    if (file.cookies.length === 0)
      warn(`${source} holds no cookies${domains.length > 0 ? ` for ${domains.join(', ')}` : ''}`);
    if (file.cookies.some(({ name, value, path }) => /[\udc80-\udcff]/u.test(name + value + path))) {
      warn(`${source}: some cookies are not UTF-8; their bytes are kept as they are`);
    }
    const format = conversion.format ?? defaultFormat(file, output);
    if (format === 'nget') for (const clash of clashesOf(file.cookies)) warn(`${source}: ${clash}`);
    const text = formatCookies(file.cookies, format, { plainHttpOnly });
    step = `write ${output === '-' ? 'standard output' : output}`;
    await (output === '-' || output === '/dev/stdout' ? print(stdout, text) : writeCookieFile(output, text));
    return 0;
  } catch (error) {
    if (error instanceof CookieFileError) {
      warn(
        `${source}: ${error.message}${error instanceof MissingDomainError ? '; give one with --domain' : ''}`,
      );
      return 1;
    }
    const { code, errno = 0, message } = error as NodeJS.ErrnoException;
    if (code !== 'EPIPE') warn(`cannot ${step}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`);
    return 3;
  }
}
