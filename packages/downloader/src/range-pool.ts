import { availableParallelism } from 'node:os';
import { clearWayAcrossThreads } from '@nget/http-core/internal';
import { Piscina } from 'piscina';
import type { WorkerResult, WorkerTask } from './range-worker.js';

/** Each thread costs some 20 MB, and a few already outrun any network. */
const MAX_THREADS = 4;

/** Worker threads that each carry several connections. */
export class RangePool {
  readonly #pool: Piscina;

  constructor(connections: number) {
    clearWayAcrossThreads();
    const threads = Math.min(connections, availableParallelism(), MAX_THREADS);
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

  fetch(task: WorkerTask): Promise<WorkerResult> {
    return this.#pool.run(task).catch((error: Error): WorkerResult => {
      return { failure: { code: 'OTHER', message: `a worker failed: ${error.message}` }, cookies: [] };
    });
  }

  close(): Promise<void> {
    return this.#pool.destroy();
  }
}
