import { ZSTDDecoder } from 'zstddec/stream';

/** The reference decoder's C functions. Pointers are offsets into `memory`. */
export interface Libzstd {
  memory: { buffer: ArrayBuffer };
  malloc(size: number): number;
  free(pointer: number): void;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  /** 0 at the end of a frame, positive within one, or a negated error code. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

type Instantiated = Parameters<ZSTDDecoder['_init']>[0];

let loading: Promise<Libzstd> | undefined;

/**
 * Node 20 has no zstd, and that of 22.22 and 24.16 stops after one frame and accepts a cut one.
 * Only zstddec's WebAssembly is used: its wrapper cannot wait for input, and spins on damaged data.
 */
export function loadLibzstd(): Promise<Libzstd> {
  loading ??= instantiate();
  return loading;
}

async function instantiate(): Promise<Libzstd> {
  let library: Libzstd | undefined;
  const wrapper = new ZSTDDecoder();
  const adopt = wrapper._init;
  wrapper._init = (result: Instantiated): void => {
    adopt(result);
    library = result.instance.exports as unknown as Libzstd;
  };
  await withoutFetch(() => wrapper.init());
  if (!library) throw new Error('another part of the program has taken zstddec/stream');
  return library;
}

/** zstddec would read its own bytes through `fetch`, which is slow to load and may be a program's mock. */
function withoutFetch<T>(start: () => T): T {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, 'fetch');
  Reflect.deleteProperty(globalThis, 'fetch');
  try {
    return start();
  } finally {
    if (descriptor) Object.defineProperty(globalThis, 'fetch', descriptor);
  }
}
