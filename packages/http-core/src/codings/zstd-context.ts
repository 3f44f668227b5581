import type { Libzstd } from './libzstd.js';

/** The largest block of the format. */
const BUFFER_BYTES = 128 * 1024;
/** ZSTD_inBuffer and ZSTD_outBuffer alike: a pointer, a size and a position, of 32 bits each. */
const STRUCT_BYTES = 12;

const NO_MEMORY = 64;
const REASONS = new Map([
  [10, 'not a zstd frame'],
  [16, 'the window is larger than the limit of 128 MiB'],
  [22, 'incorrect checksum'],
  [32, 'it needs a dictionary'],
  [NO_MEMORY, 'no memory for its window'],
]);

export interface ZstdStep {
  /** How many bytes of the input were taken. */
  used: number;
  output: Buffer;
  frameEnded: boolean;
}

/** One decompression in libzstd's memory, which only `free` gives back. */
export class ZstdContext {
  readonly #library: Libzstd;
  readonly #context: number;
  /** The two structs, then the two buffers. */
  readonly #scratch: number;

  constructor(library: Libzstd) {
    this.#library = library;
    this.#context = library.ZSTD_createDCtx();
    this.#scratch = library.malloc(2 * (STRUCT_BYTES + BUFFER_BYTES));
    if (this.#context && this.#scratch) return;
    this.free();
    throw new Error(REASONS.get(NO_MEMORY));
  }

  /** Decodes until the input is used up, a buffer of output is full, or a frame ends. */
  step(bytes: Buffer): ZstdStep {
    const { memory } = this.#library;
    const structs = this.#scratch;
    const input = structs + 2 * STRUCT_BYTES;
    const output = input + BUFFER_BYTES;
    const size = bytes.copy(new Uint8Array(memory.buffer, input, BUFFER_BYTES));
    new Uint32Array(memory.buffer, structs, 6).set([input, size, 0, output, BUFFER_BYTES, 0]);
    const result = this.#library.ZSTD_decompressStream(this.#context, structs + STRUCT_BYTES, structs);
    if (result < 0) throw new Error(REASONS.get(-result) ?? 'invalid data');
    // The memory may have grown, which detaches earlier views.
    const [, , used = 0, , , produced = 0] = new Uint32Array(memory.buffer, structs, 6);
    const copy = Buffer.from(new Uint8Array(memory.buffer, output, produced));
    return { used, output: copy, frameEnded: result === 0 };
  }

  free(): void {
    this.#library.ZSTD_freeDCtx(this.#context);
    this.#library.free(this.#scratch);
  }
}
