// The cookies that sites set in a run, in the staging folder. Only the coordinator writes, since appends from
// several machines can overlap. A job says how long the log is, and its worker first takes the rest into its jar.
import { appendFileSync, createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { type CookieJar, HttpError } from '@nget/http-core';
import type { Staging } from './staging.js';

const NAME = 'cookies';

export class CookieLog {
  /** The bytes written, or read. */
  length: number = 0;
  readonly staging: Staging;
  #reading: Promise<void> = Promise.resolve();

  constructor(staging: Staging) {
    this.staging = staging;
  }

  add(url: string, setCookies: readonly string[]): void {
    const line = Buffer.from(`${JSON.stringify([url, setCookies])}\n`);
    appendFileSync(this.staging.pathOf(NAME), line, { mode: 0o600 });
    this.length += line.length;
  }

  /** Calls take turns, so that each cookie is stored once and in order. */
  readInto(jar: CookieJar, length: number): Promise<void> {
    const read = async (): Promise<void> => {
      if (length <= this.length) return;
      const input = createReadStream(this.staging.pathOf(NAME), { start: this.length, end: length - 1 });
      try {
        for await (const line of createInterface({ input })) {
          const [url, setCookies] = JSON.parse(line) as [string, string[]];
          await jar.store(new URL(url), setCookies);
          this.length += Buffer.byteLength(line) + 1;
        }
      } catch {
        // The parser's message would quote a cookie to Redis.
        throw new HttpError('FILE_IO', 'the cookies in the staging folder cannot be read');
      } finally {
        input.destroy();
      }
    };
    this.#reading = this.#reading.then(read, read);
    return this.#reading;
  }
}
