/** This much of nothing but text is no coded data, whatever comes next. */
const MAX_HELD_BYTES = 64 * 1024;
/** The first bytes of a stream can look like text. */
const MIN_TEXT_BYTES = 4;
const NOTHING: Buffer = Buffer.alloc(0);

const isBlank = (byte: number): boolean => byte === 0x20 || byte === 0x09 || byte === 0x0a || byte === 0x0d;
const isPadding = (byte: number): boolean => byte === 0 || isBlank(byte);
const isText = (byte: number): boolean => (byte > 0x20 && byte < 0x7f) || isBlank(byte);

/** What follows a complete stream: padding or text that the server printed, or else more coded data. */
export class Aftermath {
  #held = NOTHING;

  /** Returns all the bytes since the stream's end, once they are known to be coded data. */
  sift(chunk: Buffer): Buffer | undefined {
    if (this.#held.length > MAX_HELD_BYTES) return undefined;
    const bytes = this.#held.length > 0 ? Buffer.concat([this.#held, chunk]) : chunk;
    const start = bytes.subarray(0, MAX_HELD_BYTES + 1);
    if (!start.every(isPadding) && !start.every(isText)) return bytes;
    this.#held = start;
    return undefined;
  }

  /** Whether the body may end here. */
  get harmless(): boolean {
    return this.#held.length >= MIN_TEXT_BYTES || this.#held.every(isPadding);
  }
}
