import { codingNames } from '../codings/names.js';
import { HttpError } from '../errors.js';
import type { ParsedHead } from './response-head.js';

/** How the end of a body is marked: by a count of bytes, by a last chunk, or by closing. */
export type Framing = number | 'chunked' | 'close';

export function framingOf(head: ParsedHead, method: string, ignoreLength = false): Framing {
  const { status, headers } = head;
  // undici reads nothing past the head of a reply to CONNECT, even a refusal.
  if (method === 'HEAD' || method === 'CONNECT' || status === 204 || status === 304) return 0;
  const coding = headers.get('transfer-encoding');
  const last = coding === undefined ? undefined : codingNames(coding).at(-1);
  // Any transfer coding overrides a Content-Length (RFC 9112, 6.3).
  if (last !== undefined) return last === 'chunked' ? 'chunked' : 'close';
  return ignoreLength ? 'close' : (declaredLength(head) ?? 'close');
}

function declaredLength({ headers }: ParsedHead): number | undefined {
  const header = headers.get('content-length');
  if (header === undefined) return undefined;
  if (/^\d{1,15}$/.test(header)) return Number(header);
  const lengths = header.split(',').map((value) => (/^\s*\d{1,15}\s*$/.test(value) ? Number(value) : -1));
  if (lengths.some((length) => length !== lengths[0])) {
    throw new HttpError('BAD_RESPONSE', `the response gives conflicting lengths: ${header.slice(0, 80)}`);
  }
  return lengths[0] === -1 ? undefined : lengths[0];
}

/** A head that a strict parser accepts, holding only what frames the body and keeps the connection. */
export function strictHead(head: ParsedHead, framing: Framing): string {
  const { headers, lines } = head;
  const connection = headers.get('connection') ?? '';
  const persistent = lines[0]?.startsWith('HTTP/1.0')
    ? /keep-alive/i.test(connection)
    : !/close/i.test(connection);
  // After an ambiguous frame, the two sides may disagree on where the next response starts.
  const ambiguous = framing === 'chunked' && headers.has('content-length');
  let text = 'HTTP/1.1 200 \r\n';
  if (framing === 'chunked') text += 'transfer-encoding: chunked\r\n';
  else if (framing !== 'close') text += `content-length: ${framing}\r\n`;
  if (!persistent || ambiguous || framing === 'close') text += 'connection: close\r\n';
  return `${text}\r\n`;
}

const MAX_CHUNK_LINE = 16 * 1024;
const LINE_END = Buffer.from('\r\n');
const LAST_CHUNK = Buffer.from('0\r\n\r\n');

/** Restates a chunked body in strict form: servers pad sizes with blanks and end lines with a bare LF. */
export class ChunkTidier {
  #dataLeft = 0;
  #line = '';
  #expect: 'size' | 'data end' | 'trailer' | 'nothing' = 'size';

  push(chunk: Buffer, emit: (piece: Buffer) => void): void {
    for (let start = 0; start < chunk.length; ) {
      if (this.#expect === 'nothing') throw new HttpError('BAD_RESPONSE', 'bytes follow the last chunk');
      if (this.#dataLeft > 0) {
        const end = Math.min(chunk.length, start + this.#dataLeft);
        this.#dataLeft -= end - start;
        emit(chunk.subarray(start, end));
        start = end;
        continue;
      }
      const lineFeed = chunk.indexOf(0x0a, start);
      this.#line += chunk.toString('latin1', start, lineFeed === -1 ? chunk.length : lineFeed);
      if (this.#line.length > MAX_CHUNK_LINE) throw malformed();
      if (lineFeed === -1) return;
      start = lineFeed + 1;
      this.#endLine(this.#line.trim(), emit);
      this.#line = '';
    }
  }

  /** The server has closed. After the last chunk the body is whole, even without the final blank line. */
  end(emit: (piece: Buffer) => void): void {
    if (this.#expect === 'trailer') this.#endLine('', emit);
  }

  #endLine(line: string, emit: (piece: Buffer) => void): void {
    if (this.#expect === 'data end') {
      if (line !== '') throw malformed();
      this.#expect = 'size';
      emit(LINE_END);
    } else if (this.#expect === 'size') {
      const digits = /^0*([\da-f]{1,12})\s*(?:;|$)/i.exec(line)?.[1];
      if (digits === undefined) throw malformed();
      this.#dataLeft = Number.parseInt(digits, 16);
      this.#expect = this.#dataLeft > 0 ? 'data end' : 'trailer';
      if (this.#dataLeft > 0) emit(Buffer.from(`${digits}\r\n`, 'latin1'));
    } else if (line === '') {
      this.#expect = 'nothing';
      emit(LAST_CHUNK);
    }
  }
}

function malformed(): HttpError {
  return new HttpError('BAD_RESPONSE', 'the chunked encoding of the response is malformed');
}
