import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from './errors.js';

const READ_BYTES = 1024 * 1024;

/** A temporary file. It loses its name at once, so it vanishes however the process ends. */
export class Spool {
  readonly #action: string;
  readonly #fd: number;

  constructor(folder: string) {
    const path = join(folder, `.warc-${randomUUID()}`);
    this.#action = `write a temporary file in ${folder}`;
    this.#fd = attempt(this.#action, (): number => openSync(path, 'wx+', 0o600));
    attempt(this.#action, (): void => unlinkSync(path));
  }

  write(bytes: Buffer): void {
    attempt(this.#action, (): void => writeFileSync(this.#fd, bytes));
  }

  /** Each piece is valid until the next is asked for. */
  *pieces(): Generator<Buffer> {
    const buffer = Buffer.allocUnsafe(READ_BYTES);
    for (let position = 0; ; ) {
      const length = readSync(this.#fd, buffer, 0, buffer.length, position);
      if (length === 0) return;
      position += length;
      yield buffer.subarray(0, length);
    }
  }

  close(): void {
    closeSync(this.#fd);
  }
}
