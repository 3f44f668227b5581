import type { Header } from '@nget/http-core';
import { parseHeader, readHeaderFile } from '@nget/stores/internal';
import type { RunContext, RunEvent } from '../context.js';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';
import { surroundings } from './surroundings.js';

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
  report: (event: RunEvent) => void,
): Promise<Header[]> {
  const { userAgent, repeatsHeaders } = dialectOf(options);
  let headers: Header[] = [['User-Agent', userAgent]];
  if (options.noCache) headers.push(['Cache-Control', 'no-cache'], ['Pragma', 'no-cache']);
  if (options.noHttpKeepAlive || options.ignoreLength) headers.push(['Connection', 'close']);
  if (options.compression === 'gzip') headers.push(['Accept-Encoding', 'gzip']);
  const pairs = options.noCookies ? [] : (options.cookie ?? []).filter((text) => text.includes('='));
  if (context.headers) headers = overlay(headers, context.headers);
  if (options.headers)
    headers = overlay(headers, await readHeaderFile(options.headers, surroundings(context, report)));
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
