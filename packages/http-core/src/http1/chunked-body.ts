import { HttpError } from '../errors.js';

const MAX_CHUNK_LINE = 16 * 1024;

/** Reads a chunked body as leniently as browsers do: servers pad sizes with blanks and end lines with a bare LF. */
export class ChunkedBody {
  #dataLeft = 0;
  #line = '';
  #expect: 'size' | 'data end' | 'trailer' | 'nothing' = 'size';

  get ended(): boolean {
    return this.#expect === 'nothing';
  }

  /** After the last chunk the body is whole, even if the server closes without the final blank line. */
  get whole(): boolean {
    return this.#expect === 'trailer' || this.ended;
  }

  /** Returns how many of the bytes belonged to the body. */
  push(chunk: Buffer, emit: (data: Buffer) => void): number {
    let start = 0;
    while (start < chunk.length && !this.ended) {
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
      if (lineFeed === -1) return chunk.length;
      start = lineFeed + 1;
      this.#endLine(this.#line.trim());
      this.#line = '';
    }
    return start;
  }

  #endLine(line: string): void {
    if (this.#expect === 'data end') {
      if (line !== '') throw malformed();
      this.#expect = 'size';
    } else if (this.#expect === 'size') {
      const digits = /^0*([\da-f]{1,12})\s*(?:;|$)/i.exec(line)?.[1];
      if (digits === undefined) throw malformed();
      this.#dataLeft = Number.parseInt(digits, 16);
      this.#expect = this.#dataLeft > 0 ? 'data end' : 'trailer';
    } else if (line === '') {
      this.#expect = 'nothing';
    }
  }
}

function malformed(): HttpError {
  return new HttpError('BAD_RESPONSE', 'the chunked encoding of the response is malformed');
}
