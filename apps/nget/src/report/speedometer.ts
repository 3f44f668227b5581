const WINDOW_MS = 3000;

/** The speed over the last few seconds, so that it is steady and still shows a stall. */
export class Speedometer {
  readonly #samples: { at: number; bytes: number }[] = [];

  constructor(bytes: number) {
    this.measure(bytes);
  }

  /** Takes the running count, and returns bytes a second. */
  measure(bytes: number): number {
    const latest = { at: performance.now(), bytes };
    this.#samples.push(latest);
    while (latest.at - (this.#samples[1] ?? latest).at > WINDOW_MS) this.#samples.shift();
    const oldest = this.#samples[0] ?? latest;
    const elapsed = latest.at - oldest.at;
    return elapsed > 0 ? (Math.max(0, bytes - oldest.bytes) * 1000) / elapsed : 0;
  }
}
