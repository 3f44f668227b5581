// What a worker tells the coordinator but not Redis: the cookies that a hop set, and its bytes on the wire.
// A note is a line of JSON in a file of the staging folder, whose name no reply can give as that of a body.

import { randomUUID } from 'node:crypto';
import { appendFileSync, createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { type ExchangeTap, HttpError, type Tap } from '@nget/http-core';
import { exactUrl, spelled } from '@nget/http-core/internal';
import { badReply, type Staged } from './protocol.js';
import type { Staging } from './staging.js';

const SUFFIX = '.notes';

type Note =
  | [kind: 'cookies', url: string, setCookies: readonly string[]]
  | [kind: 'begin', url: string, address: string | null]
  | [kind: 'request' | 'responseHead' | 'responseBody', exchange: number, base64: string, head?: ListedHead]
  | [kind: 'end', exchange: number, cut: Parameters<ExchangeTap['end']>[0]];

type Head = NonNullable<Parameters<ExchangeTap['responseHead']>[1]>;
type ListedHead = Omit<Head, 'headers'> & { headers: [string, string][] };

/** The notes of one hop. Without any, there is no file. */
export class Notes {
  readonly #staging: Staging;
  readonly #name = randomUUID();
  #size = 0;
  #exchanges = 0;
  #failure: Error | undefined;

  constructor(staging: Staging) {
    this.#staging = staging;
  }

  /** Never throws, since a tap may not. */
  add(...note: Note): void {
    const line = Buffer.from(`${JSON.stringify(note)}\n`);
    try {
      appendFileSync(this.#staging.pathOf(this.#name + SUFFIX), line, { mode: 0o600 });
      this.#size += line.length;
    } catch (error) {
      this.#failure ??= error as Error;
    }
  }

  record(url: URL, address: string | undefined): ExchangeTap {
    const id = this.#exchanges++;
    this.add('begin', spelled(url), address ?? null);
    return {
      request: (bytes) => this.add('request', id, bytes.toString('base64')),
      responseHead: (bytes, head) =>
        this.add(
          'responseHead',
          id,
          bytes.toString('base64'),
          head && { ...head, headers: [...head.headers] },
        ),
      responseBody: (bytes) => this.add('responseBody', id, bytes.toString('base64')),
      end: (cut) => this.add('end', id, cut),
    };
  }

  finish(): Staged | undefined {
    if (this.#failure) throw new HttpError('FILE_IO', this.#failure.message);
    return this.#size > 0 ? { name: this.#name, size: this.#size } : undefined;
  }
}

/** Plays the exchanges of a hop to the tap, and gives the cookies that it set. */
export async function takeNotes(
  staging: Staging,
  { name, size }: Staged,
  tap: Tap | undefined,
): Promise<[url: string, setCookies: readonly string[]][]> {
  const cookies: [string, readonly string[]][] = [];
  const exchanges: (ExchangeTap | undefined)[] = [];
  staging.check({ name: name + SUFFIX, size });
  const input = createReadStream(staging.pathOf(name + SUFFIX));
  try {
    for await (const line of createInterface({ input })) {
      const note = JSON.parse(line) as Note;
      if (note[0] === 'cookies') cookies.push([note[1], note[2]]);
      else if (note[0] === 'begin') exchanges.push(tap?.(exactUrl(note[1]), note[2] ?? undefined));
      else if (note[0] === 'end') exchanges[note[1]]?.end(note[2]);
      else {
        const head = note[3] ? { ...note[3], headers: new Map(note[3].headers) } : undefined;
        exchanges[note[1]]?.[note[0]](Buffer.from(note[2], 'base64'), head);
      }
    }
  } catch {
    // The parser's message would quote the line, secrets and all.
    throw badReply('its notes in the staging folder cannot be read');
  } finally {
    input.destroy();
    staging.remove(name + SUFFIX);
  }
  return cookies;
}
