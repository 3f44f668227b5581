import type { Job } from '../types.js';
import type { Task } from './queue.js';

/** How long the first job waits to learn whether it is the only one. */
const SECOND_JOB_WAIT_MS = 100;

/** Gives the task of a job, or nothing for one that has already ended. */
type Admit = (job: Job) => Task | Promise<undefined>;

/** Turns jobs into tasks as the queue asks for them. A generator would cost several promises for each. */
export class Intake {
  readonly #jobs: Iterator<Job> | AsyncIterator<Job>;
  readonly #admit: Admit;
  readonly #signal: AbortSignal;
  #onOnlyJob: (() => void) | undefined;
  #ahead: Promise<IteratorResult<Job>> | undefined;

  /** `onOnlyJob` is called before the first job is admitted, if no second follows. */
  constructor(
    jobs: Iterable<Job> | AsyncIterable<Job>,
    admit: Admit,
    signal: AbortSignal,
    onOnlyJob?: () => void,
  ) {
    this.#jobs = Symbol.asyncIterator in jobs ? jobs[Symbol.asyncIterator]() : jobs[Symbol.iterator]();
    this.#admit = admit;
    this.#signal = signal;
    this.#onOnlyJob = onOnlyJob;
  }

  /** Undefined at the end. */
  async next(): Promise<Task | undefined> {
    while (!this.#signal.aborted) {
      const { done, value: job } = await (this.#ahead ?? this.#jobs.next());
      this.#ahead = undefined;
      if (done) break;
      // The jobs that follow a guided one come from its response.
      if (this.#onOnlyJob && !job.guide && (await this.#isLast())) this.#onOnlyJob();
      this.#onOnlyJob = undefined;
      const task = this.#admit(job);
      if (!(task instanceof Promise)) return task;
      await task;
    }
    return undefined;
  }

  async close(): Promise<void> {
    await this.#jobs.return?.();
  }

  #isLast(): Promise<boolean | undefined> {
    const ahead = (async (): Promise<IteratorResult<Job>> => this.#jobs.next())();
    this.#ahead = ahead;
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, SECOND_JOB_WAIT_MS, false);
      const settle = (done?: boolean): void => {
        clearTimeout(timer);
        resolve(done);
      };
      ahead.then(
        ({ done }) => settle(done),
        () => settle(),
      );
    });
  }
}
