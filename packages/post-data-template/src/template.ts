import { basename } from 'node:path';
import { badToken } from './errors.js';
import { percentDecode, percentEncode } from './percent.js';

export interface FileToken {
  kind: 'file';
  token: string;
  path: string;
  filename: string;
  type: string | undefined;
}

/** `bytes` go into a plain body. A token's `decoded` goes into a multipart form, which is not URL-encoded. */
type Text = { kind: 'literal'; bytes: Buffer } | { kind: 'result'; bytes: Buffer; decoded: Buffer };

export type Segment = Text | FileToken;

/** Other text in double braces, such as a Mustache tag in JSON, is no token. */
const OPENING = /\{\{\s*(btoa(?![\w.-])|atob(?![\w.-])|[+@-])\s?/;
const MEDIA_TYPE = /^[\w.+-]+\/[\w!#$&^.+-]+(?: *;[ -~]*)?$/;
const MAX_NESTING = 8;

/** Where the `}}` of a token is. Braces in the value pair up if they can, so that it may hold JSON. */
function closingOf(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (depth === 0 && text.startsWith('}}', at)) return at;
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && depth > 0) depth--;
  }
  const first = text.indexOf('}}', start);
  return OPENING.test(text.slice(start, first)) ? -1 : first;
}

function fileToken(token: string, value: string): FileToken {
  const bar = value.lastIndexOf('|');
  const source = (bar < 0 ? value : value.slice(0, bar)).trim();
  const type = bar < 0 ? undefined : value.slice(bar + 1).trim();
  if (source === '') throw badToken(token, 'it names no file');
  if (type !== undefined && !MEDIA_TYPE.test(type)) {
    throw badToken(token, 'a MIME type such as text/plain must follow the |');
  }
  if (!/^-(\s|$)/.test(source))
    return { kind: 'file', token, path: source, filename: basename(source), type };
  return { kind: 'file', token, path: '-', filename: source.slice(1).trim() || 'stdin', type };
}

function convert(token: string, operator: string, value: Buffer): Buffer {
  if (operator === '+') return percentEncode(value);
  if (operator === 'btoa') return Buffer.from(value.toString('base64'));
  if (operator === '-') {
    if (/%(?![\da-f]{2})/i.test(value.toString())) throw badToken(token, 'two hex digits must follow each %');
    return percentDecode(value);
  }
  try {
    return Buffer.from(atob(value.toString()), 'latin1');
  } catch {
    throw badToken(token, 'its value is not Base64');
  }
}

function textToken(token: string, operator: string, text: string, depth: number): Text {
  if (depth === MAX_NESTING) throw badToken(token, `tokens nest at most ${MAX_NESTING} deep`);
  const value = plainBytes(parseTemplate(text, depth + 1));
  const bytes = convert(token, operator, value);
  return { kind: 'result', bytes, decoded: operator === '+' ? value : bytes };
}

/** Reads the template once, from left to right: what a token yields is never looked at again. */
export function parseTemplate(template: string, depth: number = 0): Segment[] {
  const segments: Segment[] = [];
  for (let rest = template; rest !== ''; ) {
    const match = OPENING.exec(rest);
    const literal = rest.slice(0, match?.index);
    if (literal) segments.push({ kind: 'literal', bytes: Buffer.from(literal) });
    if (!match) break;
    const [opening, operator = ''] = match;
    const start = match.index + opening.length;
    const end = closingOf(rest, start);
    if (end < 0) throw badToken(rest.slice(match.index), 'it has no closing }}');
    const token = rest.slice(match.index, end + 2);
    const value = rest.slice(start, end);
    segments.push(operator === '@' ? fileToken(token, value) : textToken(token, operator, value, depth));
    rest = rest.slice(end + 2);
  }
  return segments;
}

export function misplacedFile({ token }: FileToken): Error {
  return badToken(token, 'a file must be the whole value of a field, as in name={{@ path}}');
}

export function plainBytes(segments: readonly Segment[]): Buffer {
  return Buffer.concat(
    segments.map((segment: Segment): Buffer => {
      if (segment.kind === 'file') throw misplacedFile(segment);
      return segment.bytes;
    }),
  );
}
