import { createHash, type Hash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { base32Of } from './digest.js';
import { GzipMember } from './gzip-member.js';
import { Spool } from './spool.js';

const MEMORY_BYTES = 256 * 1024;
const RECORD_END = Buffer.from('\r\n\r\n');

export interface Format {
  gzip: boolean;
  digests: boolean;
  tempDir: string;
}

/** A record's header by field name. Those without a value are left out. */
export type Fields = Record<string, string | undefined>;

export function oneLine(text: string): string {
  return text.replace(/[\x00-\x08\x0a-\x1f\x7f]/g, encodeURIComponent);
}

/** The content of one record, gathered in memory while small and on disk after that. */
export class Block {
  readonly #format: Format;
  readonly #hash: Hash | undefined;
  readonly #member: GzipMember | undefined;
  #spool: Spool | undefined;
  #held: Buffer[] = [];
  #heldBytes = 0;
  #length = 0;

  constructor(format: Format) {
    this.#format = format;
    this.#hash = format.digests ? createHash('sha1') : undefined;
    this.#member = format.gzip ? new GzipMember() : undefined;
  }

  get length(): number {
    return this.#length;
  }

  add(bytes: Buffer): this {
    this.#hash?.update(bytes);
    this.#length += bytes.length;
    this.#heldBytes += bytes.length;
    if (this.#heldBytes < MEMORY_BYTES) {
      this.#held.push(Buffer.from(bytes));
      return this;
    }
    const piece = this.#held.length > 0 ? Buffer.concat([...this.#held, bytes]) : bytes;
    this.#held = [];
    this.#heldBytes = 0;
    this.#spool ??= new Spool(this.#format.tempDir);
    this.#spool.write(this.#member?.middle(piece) ?? piece);
    return this;
  }

  /** The whole record as it is stored. Each piece is valid until the next is asked for. */
  *asRecord(fields: Fields): Generator<Buffer> {
    const lines = Object.entries({
      ...fields,
      'WARC-Block-Digest': this.#hash && `sha1:${base32Of(this.#hash)}`,
      'Content-Length': String(this.#length),
    }).map(([name, value]): string => (value === undefined ? '' : `${name}: ${oneLine(value)}\r\n`));
    const header = Buffer.from(`WARC/1.0\r\n${lines.join('')}\r\n`);
    if (!this.#spool) {
      const record = Buffer.concat([header, ...this.#held, RECORD_END]);
      yield this.#member ? gzipSync(record) : record;
      return;
    }
    const rest = Buffer.concat([...this.#held, RECORD_END]);
    const [start, end] = this.#member?.ends(header, rest) ?? [header, rest];
    yield start;
    yield* this.#spool.pieces();
    yield end;
  }

  close(): void {
    this.#spool?.close();
    this.#spool = undefined;
    this.#held = [];
  }
}
