import type { Header } from '@nget/http-core';
import { decodeLines, guessNotice, readSource, sourceName } from '@nget/stores/internal';
import type { RunContext, RunEvent } from '../context.js';
import { locatingErrors, messageOf, usageError } from '../input-error.js';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';
import { checkHeader, parseHeader } from './header.js';

type Report = (event: RunEvent) => void;

/** The help of --headers states this limit. */
const MAX_FILE_BYTES = 1024 * 1024;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message can quote the file, secrets included.
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const line = position && text.slice(0, Number(position)).split('\n').length;
    throw usageError(`not valid JSON${line ? ` (line ${line})` : ''}; expected {"Name": "value", ...}`);
  }
}

function headerOf(name: string, value: unknown): Header {
  if (typeof value === 'object') throw usageError('the value must be text, a number, or a list of them');
  return checkHeader(name, String(value));
}

function parseHeaderFile(text: string): Header[] {
  const json = parseJson(text);
  if (typeof json !== 'object' || json === null || Array.isArray(json)) {
    throw usageError('expected a JSON object such as {"Name": "value"}');
  }
  return headersOfObject(json);
}

export function headersOfObject(object: object): Header[] {
  return Object.entries(object).flatMap(([name, values = []]) =>
    locatingErrors(JSON.stringify(name), () => [values].flat().map((value) => headerOf(name, value))),
  );
}

async function* limited(path: string, context: RunContext): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of readSource(path, context)) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES)
      throw usageError(`${sourceName(path)} is larger than the limit of ${MAX_FILE_BYTES} bytes`);
    yield chunk;
  }
}

async function readHeaderFile(path: string, context: RunContext, report?: Report): Promise<Header[]> {
  const name = sourceName(path);
  let json = '';
  for await (const lines of decodeLines(limited(path, context), MAX_FILE_BYTES * 2)) {
    for (const { number, text, guessed } of lines) {
      if (guessed) report?.({ type: 'notice', message: guessNotice(name, number) });
      json += `${text}\n`;
    }
  }
  return locatingErrors(name, () => parseHeaderFile(json.trimEnd()));
}

function without(headers: Header[], names: string[]): Header[] {
  const dropped = new Set(names.map((name) => name.toLowerCase()));
  return headers.filter(([name]) => !dropped.has(name.toLowerCase()));
}

function overlay(headers: Header[], layer: Header[]): Header[] {
  const names = layer.map(([name]) => name);
  return [...without(headers, names), ...layer];
}

/** From weakest to strongest: the default User-Agent, --headers, --user-agent and --referer, --header. */
export async function requestHeaders(
  options: Options,
  context: RunContext,
  report?: Report,
): Promise<Header[]> {
  const { userAgent, repeatsHeaders } = dialectOf(options);
  let headers: Header[] = [['User-Agent', userAgent]];
  if (options.noCache) headers.push(['Cache-Control', 'no-cache'], ['Pragma', 'no-cache']);
  if (options.noHttpKeepAlive || options.ignoreLength) headers.push(['Connection', 'close']);
  if (options.compression === 'gzip') headers.push(['Accept-Encoding', 'gzip']);
  const pairs = options.noCookies ? [] : (options.cookie ?? []).filter((text) => text.includes('='));
  if (context.headers) headers = overlay(headers, context.headers);
  if (options.headers) headers = overlay(headers, await readHeaderFile(options.headers, context, report));
  for (const [name, value] of Object.entries({ 'User-Agent': options.userAgent, Referer: options.referer })) {
    if (value !== undefined) headers = value ? overlay(headers, [[name, value]]) : without(headers, [name]);
  }
  const typed = (options.header ?? []).map(parseHeader);
  for (const layer of repeatsHeaders ? [typed] : typed.map((header) => [header]))
    headers = overlay(headers, layer);
  if (pairs.length > 0) headers.push(['Cookie', pairs.join('; ')]);
  // Each character goes out as one byte, so other scripts are spelt out as UTF-8.
  return headers.map(([name, value]) => [name, Buffer.from(value).toString('latin1')]);
}
