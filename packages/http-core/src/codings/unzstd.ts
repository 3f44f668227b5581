import { Transform, type TransformCallback } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Aftermath } from './aftermath.js';
import { ZstdContext } from './zstd-context.js';

/** A few bytes can stand for gigabytes, and signals and other downloads must not wait for them all. */
const BYTES_PER_TURN = 1024 * 1024;

/** Decodes any number of zstd frames, and fails unless the last one is whole. */
export class Unzstd extends Transform {
  #context: ZstdContext | undefined;
  /** Set between frames. */
  #aftermath: Aftermath | undefined;
  #bytesThisTurn = 0;
  #onRead: (() => void) | undefined;

  override _transform(chunk: Buffer, _encoding: BufferEncoding, done: TransformCallback): void {
    this.#take(chunk).then(() => done(), done);
  }

  override _flush(done: TransformCallback): void {
    done(this.#aftermath?.harmless ? null : new Error('unexpected end of file'));
  }

  override _read(size: number): void {
    this.#onRead?.();
    super._read(size);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#context?.free();
    done(error);
  }

  async #take(chunk: Buffer): Promise<void> {
    const library = await (await import('./libzstd.js')).loadLibzstd();
    // libzstd keeps back a frame's last byte until all its output is taken, so none is left at the end.
    for (let rest = chunk; rest.length > 0 && !this.destroyed; ) {
      const coded = this.#aftermath ? this.#aftermath.sift(rest) : rest;
      if (!coded) return;
      this.#context ??= new ZstdContext(library);
      const { used, output, frameEnded } = this.#context.step(coded);
      rest = coded.subarray(used);
      this.#aftermath = frameEnded ? new Aftermath() : undefined;
      if (output.length > 0) await this.#give(output);
    }
  }

  async #give(output: Buffer): Promise<void> {
    if (!this.push(output)) {
      await new Promise<void>((resolve) => {
        this.#onRead = resolve;
      });
    }
    this.#bytesThisTurn += output.length;
    if (this.#bytesThisTurn < BYTES_PER_TURN) return;
    this.#bytesThisTurn = 0;
    await nextTurn();
  }
}
