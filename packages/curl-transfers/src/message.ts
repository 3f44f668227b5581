import type { Header, RequestBody } from '@nget/http-core';
import { checkHeaderValue, parseHeader } from '@nget/stores/internal';
import { bytesOf, percent } from './bytes.js';
import { dataBody } from './data.js';
import { CurlError, EXIT } from './errors.js';
import { contentOf, type Files } from './pieces.js';
import type { CurlOptions } from './types.js';

/** What every request of a run carries. */
export interface Message {
  headers: Header[];
  body?: RequestBody;
  /** What `-G` adds to each URL. */
  query?: string;
}

/** These change how a body is framed or what the connection speaks, which the client decides. */
const UNSENDABLE = ['transfer-encoding', 'upgrade'];

/** By lower-case name. `Name:` has no value and removes a header, and `Name;` sends it empty. */
async function typedHeaders(texts: readonly string[], files: Files): Promise<Map<string, Header[]>> {
  const typed = new Map<string, Header[]>();
  for (const text of texts) {
    const lines = text.startsWith('@') ? String(await files.read(text.slice(1))).split(/[\r\n]+/) : [text];
    for (const line of lines.filter((each) => each.trim())) {
      const isEmpty = /^[^:]+;\s*$/.test(line);
      if (!isEmpty && !/^[^=]*:/.test(line))
        throw new CurlError(EXIT.usage, 'option -H: expected "Name: value"');
      const header = parseHeader(isEmpty ? line.replace(/;\s*$/, ':') : line);
      const key = header[0].toLowerCase();
      if (header[1] ? UNSENDABLE.includes(key) : key === 'host')
        throw new CurlError(EXIT.usage, `option -H: this use of ${header[0]} is not supported`);
      typed.set(key, [...(typed.get(key) ?? []), ...(header[1] || isEmpty ? [header] : [])]);
    }
  }
  return typed;
}

function ownHeaders(options: CurlOptions): Header[] {
  const { user, anyauth, oauth2Bearer, range, referer, cookie = [] } = options;
  const isJson = options.data?.some(({ kind }) => kind === 'json');
  const basic = user !== undefined && !anyauth && `Basic ${bytesOf(user).toString('base64')}`;
  const values = {
    Authorization: oauth2Bearer ? `Bearer ${oauth2Bearer}` : basic,
    Range: range && `bytes=${range}${range.includes('-') ? '' : '-'}`,
    'User-Agent': options.userAgent,
    Accept: isJson ? 'application/json' : '*/*',
    'Accept-Encoding': options.compressed && 'deflate, gzip, br, zstd',
    Referer: referer?.replace(/;auto$/, ''),
    Cookie: cookie.filter((text) => text.includes('=')).join(';'),
    'Content-Type': isJson && 'application/json',
  };
  return Object.entries(values).flatMap(([name, value]): Header[] =>
    value ? [[name, checkHeaderValue(value)]] : [],
  );
}

export async function messageFor(
  options: CurlOptions,
  files: Files,
  warn: (message: string) => void,
): Promise<Message> {
  const typed = await typedHeaders(options.header ?? [], files);
  const type = typed.get('content-type');
  let body: RequestBody | undefined;
  if (options.form) {
    const { formBody } = await import('./form.js');
    body = await formBody(options.form, type?.[0]?.[1] ?? 'multipart/form-data', files, warn);
    typed.delete('content-type');
  } else if (options.data) {
    body = await dataBody(options.data, files);
    if (type) body.type = '';
  }
  const headers = [
    ...ownHeaders(options).filter(([name]) => !typed.has(name.toLowerCase())),
    ...[...typed.values()].flat(),
  ].map(([name, value]): Header => [name, bytesOf(value).toString('latin1')]);
  if (!(options.get && options.data && body)) return { headers, body };
  return { headers, query: (await contentOf(body)).toString('latin1').replace(/[\x80-\xff]/g, percent) };
}
