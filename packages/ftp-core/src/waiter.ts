import { startTimeout } from '@nget/http-core/internal';

/** Lets one reader sleep until there is news. One timer serves all its waits, since a file has several. */
export class Waiter {
  readonly #limitMs: number | undefined;
  readonly #expire: (ms: number) => void;
  #timer: NodeJS.Timeout | undefined;
  #resolve: (() => void) | undefined;

  constructor(limitMs: number | undefined, expire: (ms: number) => void) {
    this.#limitMs = limitMs;
    this.#expire = expire;
  }

  /** Starts the time limit afresh. It has no effect if it ends while nobody sleeps. */
  restart(): void {
    if (this.#timer) this.#timer.refresh();
    else this.#timer = startTimeout(this.#limitMs, (ms) => this.#resolve && this.#expire(ms))?.unref();
  }

  sleep(): Promise<void> {
    return new Promise((resolve) => {
      this.#resolve = resolve;
    });
  }

  wake(): void {
    this.#resolve?.();
    this.#resolve = undefined;
  }

  close(): void {
    clearTimeout(this.#timer);
    this.wake();
  }
}
