import type { RequestBody } from '@nget/http-core';
import type { Body } from '@nget/post-data-template';
import { bytesOf, percent } from './bytes.js';
import { type Files, joined } from './pieces.js';
import type { CurlOptions } from './types.js';

type Data = NonNullable<CurlOptions['data']>;

/** Takes `content`, `=content`, `name=content`, `@file` or `name@file`. */
async function urlencoded(text: string, files: Files): Promise<Buffer> {
  const split = text.includes('=') ? text.indexOf('=') : text.indexOf('@');
  const rest = text.slice(split + 1);
  const fromFile = text[split] === '@';
  const content = fromFile ? await files.read(rest) : bytesOf(rest);
  if (fromFile && content.length === 0) return content;
  const encoded = content
    .toString('latin1')
    .replace(/[^\w.~-]/g, (byte) => (byte === ' ' ? '+' : percent(byte)));
  return bytesOf(split > 0 ? `${text.slice(0, split)}=${encoded}` : encoded);
}

async function pieceOf({ kind, text }: Data[number], files: Files): Promise<Body | Buffer> {
  if (kind === 'urlencode') return urlencoded(text, files);
  if (kind === 'raw' || !text.startsWith('@')) return bytesOf(text);
  if (kind !== 'ascii') return files.open(text.slice(1));
  const content = await files.read(text.slice(1));
  return Buffer.from(content.toString('latin1').replace(/[\r\n\0]/g, ''), 'latin1');
}

/** The body of the `--data` family and `--json`. */
export async function dataBody(data: Data, files: Files): Promise<RequestBody> {
  const pieces: (Body | Buffer)[] = [];
  for (const item of data) {
    if (item.kind !== 'json' && pieces.some(({ length }) => length > 0)) pieces.push(Buffer.from('&'));
    pieces.push(await pieceOf(item, files));
  }
  return joined('application/x-www-form-urlencoded', pieces);
}
