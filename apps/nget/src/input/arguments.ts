import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { textOfUrl } from '@nget/jobs/internal';
import { dialectOf } from '../options/dialects/index.js';
import { parseArguments } from '../options/parse.js';
import type { CommandOptions } from '../options/table.js';

function parseIn(compat: 'nget' | 'wget', args: readonly string[]): CommandOptions {
  return parseArguments(args, dialectOf({ compat }).table());
}

/** Node has read the arguments as UTF-8. Where the system still has their bytes, they are read again. */
export function reread(args: readonly string[], read: (bytes: Buffer) => string): readonly string[] {
  try {
    const raw = readFileSync('/proc/self/cmdline', 'latin1')
      .split('\0')
      .slice(-args.length - 1, -1);
    const decode = (index: number): string => read(Buffer.from(raw[index] ?? '', 'latin1'));
    return args.map((argument, index) => (argument.includes('\ufffd') ? decode(index) : argument));
  } catch {
    return args;
  }
}

export function impliedDialect(launcher: string): 'nget' | 'wget' {
  return /^wget(\.\w+)?$/.test(basename(launcher)) ? 'wget' : 'nget';
}

/** How curl's dialect is asked for, if it seems to be. Its own parser has the last word. */
export function curlAskedBy(args: readonly string[], launcher: string): 'link' | 'flag' | undefined {
  if (/^curl(\.\w+)?$/.test(basename(launcher)) && !args[0]?.startsWith('--compat')) return 'link';
  return /(^|\0)--compat[=\0]curl(\0|$)/i.test(args.join('\0')) ? 'flag' : undefined;
}

/** Parses in the dialect that the arguments name, or else that the launcher's name implies. */
export function readArguments(args: readonly string[], launcher: string): CommandOptions {
  const implied = impliedDialect(launcher);
  const mentions = args.join('\0').match(/(?<=(?:^|\0)--compat[=\0])[nw]get(?=\0|$)/gi);
  const mentioned = mentions?.at(-1)?.toLowerCase() as typeof implied | undefined;
  let options = parseIn(mentioned ?? implied, args);
  // It was the value of another option.
  if (mentioned && options.compat !== mentioned) options = parseIn(implied, args);
  const compat = options.compat ?? implied;
  if (!args.some((argument) => argument.includes('\ufffd'))) return { ...options, compat };
  const charset = options.noIri ? undefined : options.localEncoding;
  if (charset)
    options = parseIn(
      compat,
      reread(args, (bytes) => new TextDecoder(charset).decode(bytes)),
    );
  if (!charset || dialectOf({ compat }).keepsUrlBytes)
    options.url &&= parseIn(
      compat,
      reread(args, (bytes) => textOfUrl(bytes, charset)),
    ).url;
  return { ...options, compat };
}
