import { availableParallelism } from 'node:os';
import type { ClientSettings } from '@nget/http-core';
import { Piscina } from 'piscina';
import type { RangeFailure, RangeOrder } from './chunks/fetch-range.js';

/** Each thread costs some 20 MB, and a few already outrun any network. */
const MAX_THREADS = 4;

/** Worker threads that each carry several connections. */
export class RangePool {
  readonly #pool: Piscina;
  readonly #http: ClientSettings | undefined;

  constructor(connections: number, http: ClientSettings | undefined) {
    const threads = Math.min(connections, availableParallelism(), MAX_THREADS);
    this.#http = http;
    this.#pool = new Piscina({
      filename: new URL('./range-worker.js', import.meta.url).href,
      name: 'fetchOnWorker',
      minThreads: threads,
      maxThreads: threads,
      concurrentTasksPerWorker: connections,
      // Waiting on atomics would block the event loop that the other connections need.
      atomics: 'disabled',
      recordTiming: false,
      execArgv: [],
    });
    // A worker that dies also rejects its tasks, which is where it is handled.
    this.#pool.on('error', () => {});
  }

  fetch(order: RangeOrder): Promise<RangeFailure | undefined> {
    return this.#pool
      .run({ order, http: this.#http })
      .catch(
        (error: Error): RangeFailure => ({ code: 'OTHER', message: `a worker failed: ${error.message}` }),
      );
  }

  close(): Promise<void> {
    return this.#pool.destroy();
  }
}
