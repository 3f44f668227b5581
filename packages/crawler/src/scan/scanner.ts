import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { DocumentInfo } from '@nget/link-rewriter';
import type { Piscina } from 'piscina';
import { SCAN_WORKER_URL } from '../scan-worker-url.js';
import { type DocumentScan, scanDocument } from './scan-document.js';

/** A larger file is saved, but not searched for links. */
export const MAX_DOCUMENT_BYTES = 64 * 1024 * 1024;
/** Workers cost 70 MB and must warm up, which less than a second of scanning does not repay. */
const INLINE_BYTES = 64 * 1024 * 1024;
/** A document smaller than this is scanned sooner than it is handed over. */
const SMALL_BYTES = 8 * 1024;
/** On two cores, V8's compiler has the second, and a worker is a loss unless a scan would stall the connections. */
const STALLING_BYTES = 8 * 1024 * 1024;
const MAX_BACKLOG_BYTES = 16 * 1024 * 1024;
const MAX_THREADS = 4;

/** Finds links, on worker threads where that keeps the connections busy. */
export class Scanner {
  #pool: Promise<Piscina> | undefined;
  readonly #cores = availableParallelism();
  #scannedBytes = 0;
  #backlogBytes = 0;
  readonly #threaded: boolean;

  constructor(threaded: boolean) {
    this.#threaded = threaded;
  }

  /** Whether so much waits to be scanned that no more should be fetched. */
  get saturated(): boolean {
    return this.#backlogBytes > MAX_BACKLOG_BYTES;
  }

  async scan(bytes: Uint8Array, info: DocumentInfo): Promise<DocumentScan> {
    const { length } = bytes;
    this.#scannedBytes += length;
    const pays = this.#cores > 2 && length >= SMALL_BYTES && this.#scannedBytes >= INLINE_BYTES;
    if (!this.#threaded) return scanDocument(bytes, info);
    if (!pays && length <= STALLING_BYTES) {
      // The connection gets its next request first, so that the scan runs while the answer is on its way.
      await nextTurn();
      return scanDocument(bytes, info);
    }
    this.#pool ??= startPool();
    this.#backlogBytes += length;
    try {
      const own = bytes.buffer.byteLength === length ? bytes : new Uint8Array(bytes);
      return await (await this.#pool).run({ bytes: own, info }, { transferList: [own.buffer] as never });
    } finally {
      this.#backlogBytes -= length;
    }
  }

  async close(): Promise<void> {
    await (await this.#pool)?.destroy();
  }
}

async function startPool(): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  const threads = Math.max(1, Math.min(availableParallelism() - 1, MAX_THREADS));
  const pool = new Piscina({
    filename: SCAN_WORKER_URL,
    name: 'scanOnWorker',
    minThreads: threads,
    maxThreads: threads,
    // A worker has its next document at hand while the main thread is busy.
    concurrentTasksPerWorker: 8,
    recordTiming: false,
    execArgv: [],
  });
  // A worker that dies also rejects its tasks, which is where it is handled.
  return pool.on('error', () => {});
}
