// Text as editors and spreadsheets save it: UTF-8 or UTF-16, with or without a byte order mark, or Windows-1252.
import { isUtf8 } from 'node:buffer';

/** Bytes 0x80 to 0x9f. Some Node releases decode Windows-1252 as Latin-1, which differs in just these. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Without a mark, UTF-16 shows by the zero byte of its first character, which is ASCII in our formats. */
function utf16Flavour([first, second]: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

function decodeEightBit(bytes: Buffer): string {
  const body = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  if (isUtf8(body)) return body.toString();
  return body.toString('latin1').replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252.charAt(c.charCodeAt(0) - 0x80));
}

export function decodeText(bytes: Buffer): string {
  const flavour = utf16Flavour(bytes);
  return flavour ? new TextDecoder(flavour).decode(bytes) : decodeEightBit(bytes);
}

export type Chunks = Iterable<Buffer> | AsyncIterable<Buffer>;

/** Turns UTF-16 into UTF-8 and leaves the rest alone, so that line ends can be found as bytes. */
async function* asEightBit(source: Chunks): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (let chunk of source) {
    if (start) {
      start = Buffer.concat([start, chunk]);
      if (start.length < 2) continue;
      const flavour = utf16Flavour(start);
      decoder = flavour && new TextDecoder(flavour);
      chunk = start;
      start = undefined;
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  yield start ?? Buffer.from(decoder?.decode() ?? '');
}

export interface Line {
  /** Counted from 1. */
  number: number;
  /** Undefined for a line over the limit. */
  text: string | undefined;
  /** Set when the line is not Unicode, so that its code page was a guess. */
  guessed?: true;
}

export function guessNotice(source: string, line: number): string {
  return `${source}, line ${line}: not UTF-8, so read as Windows-1252; if letters come out wrong, save it as UTF-8`;
}

/** How to read a line that is not UTF-8. */
export type Charset = string | ((bytes: Buffer) => string);

/**
 * Yields the lines that each chunk ends, at LF, CRLF or CR. Lines are decoded one by one, so a file pieced
 * together from several encodings reads well. No more than `maxBytes` of a line is held.
 */
export async function* decodeLines(
  source: Chunks,
  maxBytes: number,
  charset?: Charset,
): AsyncGenerator<Line[]> {
  let number = 0;
  /** The line so far, a character for each byte; undefined once it is too long. */
  let pending: string | undefined = '';
  let afterCr = false;

  function append(bytes: string): void {
    if (pending !== undefined)
      pending = pending.length + bytes.length > maxBytes ? undefined : pending + bytes;
  }

  function finish(piece: string): Line {
    append(piece);
    const bytes = pending;
    pending = '';
    if (!bytes || !/[\x80-\xff]/.test(bytes)) return { number: ++number, text: bytes };
    const raw = Buffer.from(bytes, 'latin1');
    if (charset && !isUtf8(raw))
      return {
        number: ++number,
        text: typeof charset === 'string' ? new TextDecoder(charset).decode(raw) : charset(raw),
      };
    return { number: ++number, text: decodeEightBit(raw), ...(!isUtf8(raw) && { guessed: true }) };
  }

  for await (const chunk of asEightBit(source)) {
    if (chunk.length === 0) continue;
    const pieces = chunk.toString('latin1', afterCr && chunk[0] === 0x0a ? 1 : 0).split(/\r\n?|\n/);
    afterCr = chunk.at(-1) === 0x0d;
    const unfinished = pieces.pop() ?? '';
    yield pieces.map(finish);
    append(unfinished);
  }
  if (pending !== '') yield [finish('')];
}
