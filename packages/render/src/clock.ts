const TICK_MS = 50;
/** How many times its limit a page may be held up. */
const HELD_FACTOR = 10;

/** Counts the time that a page has had. Waiting for the crawl, as under a rate limit, is not the page's fault. */
export class Clock {
  ms = 0;
  readonly #timer: NodeJS.Timeout;
  readonly #alarms = new Map<() => void, number>();

  constructor(limitMs: number, isHeld: () => boolean) {
    let credit = limitMs * HELD_FACTOR;
    this.#timer = setInterval(() => {
      if (credit > 0 && isHeld()) credit -= TICK_MS;
      else this.ms += TICK_MS;
      for (const [ring, at] of this.#alarms) if (at <= this.ms && this.#alarms.delete(ring)) ring();
    }, TICK_MS);
  }

  /** Never resolves once the clock has stopped. */
  at(ms: number): Promise<void> {
    return new Promise((resolve) => this.#alarms.set(resolve, ms));
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
