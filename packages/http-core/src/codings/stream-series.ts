import { once } from 'node:events';
import { Transform, type TransformCallback } from 'node:stream';
import type { Zlib } from 'node:zlib';
import { Aftermath } from './aftermath.js';

type Decoder = Transform & Zlib;

/** zlib's decoders drop whatever follows their first stream. This decodes the further streams too. */
export class StreamSeries extends Transform {
  readonly #createDecoder: (firstByte: number) => Decoder;
  #decoder: Decoder | undefined;
  /** Set between streams. */
  #aftermath: Aftermath | undefined;

  constructor(createDecoder: (firstByte: number) => Decoder) {
    super();
    this.#createDecoder = createDecoder;
  }

  override _transform(chunk: Buffer, _encoding: BufferEncoding, done: TransformCallback): void {
    this.#take(chunk).then(() => done(), done);
  }

  override _flush(done: TransformCallback): void {
    if (this.#decoder) this.#decoder.once('end', done).end();
    else done(this.#aftermath?.harmless ? null : new Error('unexpected end of file'));
  }

  override _read(size: number): void {
    this.#decoder?.resume();
    super._read(size);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#decoder?.destroy();
    done(error);
  }

  async #take(chunk: Buffer): Promise<void> {
    for (let rest = chunk; rest.length > 0 && !this.destroyed; ) {
      const coded = this.#aftermath ? this.#aftermath.sift(rest) : rest;
      if (!coded) return;
      this.#aftermath = undefined;
      rest = coded.subarray(await this.#decode(coded));
    }
  }

  /** Returns how many of the bytes belonged to the current stream. */
  async #decode(bytes: Buffer): Promise<number> {
    this.#decoder ??= this.#start(bytes[0] as number);
    const decoder = this.#decoder;
    const before = decoder.bytesWritten;
    await new Promise((resolve) => decoder.write(bytes, resolve));
    const used = decoder.bytesWritten - before;
    if (used === bytes.length || this.destroyed) return used;
    if (!decoder.readableEnded) await once(decoder, 'end');
    decoder.destroy();
    this.#decoder = undefined;
    this.#aftermath = new Aftermath();
    return used;
  }

  #start(firstByte: number): Decoder {
    const decoder = this.#createDecoder(firstByte);
    decoder.on('data', (bytes: Buffer) => this.push(bytes) || decoder.pause());
    return decoder.on('error', (error: Error) => this.destroy(error));
  }
}
