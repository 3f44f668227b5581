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

/**
 * For each place, the first `}}` from there on that is outside the braces opened since, or -1. It is worked out
 * once, from the right, since a search from each token would read an unbalanced text again and again.
 */
function balancedClosings(text: string): Int32Array {
  const closings = new Int32Array(text.length + 1).fill(-1);
  const unpaired: number[] = [];
  for (let at = text.length - 1; at >= 0; at--) {
    if (text[at] === '}') unpaired.push(at);
    const last = text[at] === '{' ? unpaired.pop() : at;
    if (text[at] === '}' && text[at + 1] === '}') closings[at] = at;
    else if (last !== undefined) closings[at] = closings[last + 1] as number;
  }
  return closings;
}

/** Where the `}}` of a token is. Braces in the value pair up if they can, so that it may hold JSON. */
function closingOf(text: string, start: number, balanced: Int32Array): number {
  const closing = balanced[start] as number;
  if (closing >= 0) return closing;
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
  let balanced: Int32Array | undefined;
  for (let at = 0; at < template.length; ) {
    const match = OPENING.exec(template.slice(at));
    const opensAt = match ? at + match.index : template.length;
    if (opensAt > at) segments.push({ kind: 'literal', bytes: Buffer.from(template.slice(at, opensAt)) });
    if (!match) break;
    const [opening, operator = ''] = match;
    const start = opensAt + opening.length;
    balanced ??= balancedClosings(template);
    const end = closingOf(template, start, balanced);
    if (end < 0) throw badToken(template.slice(opensAt), 'it has no closing }}');
    at = end + 2;
    const token = template.slice(opensAt, at);
    const value = template.slice(start, end);
    segments.push(operator === '@' ? fileToken(token, value) : textToken(token, operator, value, depth));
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
