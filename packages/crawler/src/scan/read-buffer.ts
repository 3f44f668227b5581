import { closeSync, openSync, readFileSync, readSync } from 'node:fs';

/** Only the part that gets used takes up memory. */
export const REUSED_BYTES = 4 * 1024 * 1024;

/** Reads files into one buffer. A buffer for each would pile up, since the collector is slow to free them. */
export class ReadBuffer {
  #buffer: Buffer | undefined;
  #used = 0;
  #loans = 0;

  /** The bytes hold until `release` has been called once for each read that returned. */
  read(file: string): Buffer {
    const bytes = this.#readIfItFits(file) ?? readFileSync(file);
    this.#loans++;
    return bytes;
  }

  release(): void {
    if (--this.#loans === 0) this.#used = 0;
  }

  #readIfItFits(file: string): Buffer | undefined {
    this.#buffer ??= Buffer.allocUnsafeSlow(REUSED_BYTES);
    const start = this.#used;
    const fd = openSync(file, 'r');
    try {
      for (let end = start; end < REUSED_BYTES; ) {
        const count = readSync(fd, this.#buffer, end, REUSED_BYTES - end, null);
        end += count;
        if (count > 0) continue;
        this.#used = end;
        return this.#buffer.subarray(start, end);
      }
      return undefined;
    } finally {
      closeSync(fd);
    }
  }
}
