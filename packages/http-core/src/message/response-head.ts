import { HttpError } from '../errors.js';
import type { ResponseHead } from '../types.js';

export type ParsedHead = Omit<ResponseHead, 'url'>;

export const MAX_HEAD_BYTES = 1024 * 1024;

const STATUS_LINE = /^HTTP\/\d(?:\.\d)?[ \t]+([1-9]\d\d)(?!\d)[ \t]*(.*)$/is;
const SINGLE_VALUED = new Set([
  'content-disposition',
  'content-range',
  'content-type',
  'date',
  'etag',
  'last-modified',
  'location',
  'retry-after',
]);

/** Calls back with the lower-case name and the value of each header, folded lines joined. */
export function forEachHeader(lines: readonly string[], visit: (name: string, value: string) => void): void {
  for (let index = 1; index < lines.length; index++) {
    let line = lines[index] as string;
    while (index + 1 < lines.length && isFolded(lines[index + 1] as string))
      line += ` ${trimBlanks(lines[++index] as string)}`;
    const colon = line.indexOf(':');
    if (colon > 0) visit(trimBlanks(line, 0, colon).toLowerCase(), trimBlanks(line, colon + 1));
  }
}

function isFolded(line: string): boolean {
  const first = line.charCodeAt(0);
  return first === 0x20 || first === 0x09;
}

/** Unlike `trim`, this keeps 0xA0, which ends many UTF-8 characters read as latin1. */
function trimBlanks(text: string, from = 0, to = text.length): string {
  let start = from;
  let end = to;
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (end > start && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(start, end);
}

/** Reads a head as leniently as browsers do. */
export function parseHead(lines: string[]): ParsedHead {
  const match = STATUS_LINE.exec(lines[0] ?? '');
  if (!match) throw notHttp(lines[0] ?? '');
  const headers = new Map<string, string>();
  forEachHeader(lines, (name, value) => {
    const earlier = headers.get(name);
    if (earlier === undefined) headers.set(name, value);
    else if (!SINGLE_VALUED.has(name)) headers.set(name, `${earlier}, ${value}`);
  });
  return { status: Number(match[1]), statusText: trimBlanks(match[2] ?? ''), headers, lines };
}

function notHttp(start: string): HttpError {
  return new HttpError(
    'BAD_RESPONSE',
    `the reply is not HTTP: it begins ${JSON.stringify(start.slice(0, 40))}`,
  );
}

const BLANK_LINE = Buffer.from('\r\n\r\n');
const BARE_LINE_FEED = /[^\r]\n/;
const TIDY_HEAD_BYTES = 16 * 1024;

/** The short way, for a final head that came in one piece and ends each line as it should. */
function tidyHead(chunk: Buffer): { head: ParsedHead; bodyStart: number } | undefined {
  const end = chunk.indexOf(BLANK_LINE);
  const text = end > 0 && end < TIDY_HEAD_BYTES ? chunk.toString('latin1', 0, end) : '';
  if (!text.startsWith('HTTP/') || BARE_LINE_FEED.test(text)) return undefined;
  const head = parseHead(text.split('\r\n'));
  return head.status >= 200 ? { head, bodyStart: end + BLANK_LINE.length } : undefined;
}

/** Collects the bytes of each final response head, passing over interim (1xx) responses. */
export class HeadReader {
  #lines: string[] = [];
  #partialLine = '';
  #size = 0;

  /** Returns the head once it is whole, with the offset in `chunk` at which the body starts. */
  push(chunk: Buffer): { head: ParsedHead; bodyStart: number } | undefined {
    const tidy = this.#size === 0 ? tidyHead(chunk) : undefined;
    if (tidy) return tidy;
    for (let start = 0; start < chunk.length; ) {
      const lineFeed = chunk.indexOf(0x0a, start);
      const end = lineFeed === -1 ? chunk.length : lineFeed;
      this.#size += end - start + 1;
      if (this.#size > MAX_HEAD_BYTES) {
        throw new HttpError('BAD_RESPONSE', 'the response headers are larger than the limit of 1 MiB');
      }
      const text = this.#partialLine + chunk.toString('latin1', start, end);
      if (this.#lines.length === 0 && text.length > 4 && !/^HTTP\//i.test(text)) throw notHttp(text);
      this.#partialLine = lineFeed === -1 ? text : '';
      if (lineFeed === -1) break;
      start = lineFeed + 1;
      const head = this.#addLine(text.endsWith('\r') ? text.slice(0, -1) : text);
      if (!head) continue;
      this.#size = 0;
      return { head, bodyStart: start };
    }
    return undefined;
  }

  #addLine(line: string): ParsedHead | undefined {
    if (line !== '') this.#lines.push(line);
    if (line !== '' || this.#lines.length === 0) return undefined;
    const head = parseHead(this.#lines);
    this.#lines = [];
    return head.status >= 200 ? head : undefined;
  }
}
