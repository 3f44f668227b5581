import { once } from 'node:events';
import { Transform, type TransformCallback } from 'node:stream';
import zlib from 'node:zlib';

const DEFLATE_METHOD = 8;
const FLAGS = { headerCrc: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 };

/** What comes next: a byte of the frame, deflate data, or a byte that may also be the end of the body. */
type Need = 'byte' | 'data' | 'member or end';
/** Is sent each byte that it asks for. */
type Reader<T> = Generator<Need, T, number>;

/** Like zlib's Gunzip, but passes over junk after the last member, as browsers do. */
export class Gunzip extends Transform {
  readonly #options: zlib.ZlibOptions;
  readonly #frame = this.#readMembers();
  /** Undefined once the junk has begun. */
  #need: Need | undefined = this.#frame.next().value;
  #inflater: zlib.InflateRaw | undefined;
  #crc = 0;
  #size = 0;

  constructor(options: zlib.ZlibOptions) {
    super();
    this.#options = options;
  }

  override _transform(chunk: Buffer, _encoding: BufferEncoding, done: TransformCallback): void {
    this.#take(chunk).then(() => done(), done);
  }

  override _flush(done: TransformCallback): void {
    done(this.#need === 'byte' || this.#need === 'data' ? new Error('unexpected end of file') : null);
  }

  override _read(size: number): void {
    this.#inflater?.resume();
    super._read(size);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#inflater?.destroy();
    done(error);
  }

  async #take(chunk: Buffer): Promise<void> {
    for (let at = 0; at < chunk.length && this.#need && !this.destroyed; ) {
      if (this.#need === 'data') at += await this.#inflate(chunk.subarray(at));
      else this.#need = this.#frame.next(chunk[at++] as number).value;
    }
  }

  /** Returns how many of the bytes were deflate data. */
  async #inflate(bytes: Buffer): Promise<number> {
    this.#inflater ??= this.#startInflater();
    const inflater = this.#inflater;
    const before = inflater.bytesWritten;
    await new Promise((resolve) => inflater.write(bytes, resolve));
    const used = inflater.bytesWritten - before;
    if (used === bytes.length || this.destroyed) return used;
    if (!inflater.readableEnded) await once(inflater, 'end');
    inflater.destroy();
    this.#inflater = undefined;
    this.#need = this.#frame.next().value;
    return used;
  }

  #startInflater(): zlib.InflateRaw {
    this.#crc = 0;
    this.#size = 0;
    const inflater = zlib.createInflateRaw(this.#options);
    inflater.on('data', (bytes: Buffer) => {
      this.#crc = zlib.crc32(bytes, this.#crc);
      this.#size = (this.#size + bytes.length) >>> 0;
      if (!this.push(bytes)) inflater.pause();
    });
    return inflater.on('error', (error: Error) => this.destroy(error));
  }

  /** RFC 1952. */
  *#readMembers(): Reader<undefined> {
    if (!(yield* startsMember('byte'))) throw new Error('incorrect header');
    do {
      yield* skipHeader();
      yield 'data';
      if ((yield* littleEndian(4)) !== this.#crc) throw new Error('incorrect checksum');
      if ((yield* littleEndian(4)) !== this.#size) throw new Error('incorrect length');
    } while (yield* startsMember('member or end'));
  }
}

function* startsMember(need: Need): Reader<boolean> {
  return (yield need) === 0x1f && (yield 'byte') === 0x8b;
}

function* skipHeader(): Reader<void> {
  const method = yield 'byte';
  const flags = yield 'byte';
  if (method !== DEFLATE_METHOD || flags & FLAGS.reserved) throw new Error('incorrect header');
  // The time, the level and the operating system.
  yield* skip(6);
  if (flags & FLAGS.extra) yield* skip(yield* littleEndian(2));
  if (flags & FLAGS.name) while ((yield 'byte') !== 0);
  if (flags & FLAGS.comment) while ((yield 'byte') !== 0);
  if (flags & FLAGS.headerCrc) yield* skip(2);
}

function* skip(count: number): Reader<void> {
  for (let index = 0; index < count; index++) yield 'byte';
}

function* littleEndian(count: number): Reader<number> {
  let value = 0;
  for (let index = 0; index < count; index++) value += (yield 'byte') * 256 ** index;
  return value;
}
