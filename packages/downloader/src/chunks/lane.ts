import type { Span } from '../plan/spans.js';
import { Cursor } from './cursor.js';

/** A range that would be over sooner than this is not worth another request. */
const WORTH_SHARING_MS = 250;
const MIN_SHARE_BYTES = 32 * 1024;

/** One connection's range, as the main thread watches it. */
export class Lane {
  readonly start: number;
  readonly cursor: Cursor;
  readonly onMainThread: boolean;
  readonly #startedAt = performance.now();
  #seen: { position: number; at: number };

  constructor([start, end]: Span, onMainThread: boolean) {
    this.start = start;
    this.cursor = Cursor.over(start, end);
    this.onMainThread = onMainThread;
    this.#seen = { position: start, at: this.#startedAt };
  }

  get written(): Span {
    return [this.start, this.cursor.position];
  }

  /** How long no byte has come, to within the time between two looks. */
  silentMs(): number {
    const { position, begun } = this.cursor;
    if (position !== this.#seen.position || !begun) this.#seen = { position, at: performance.now() };
    return performance.now() - this.#seen.at;
  }

  /** The time left at its speed so far, or 0 if it is not worth sharing. */
  shareableMs(): number {
    const { position, remaining } = this.cursor;
    if (remaining < 2 * MIN_SHARE_BYTES || position === this.start) return 0;
    const leftMs = (remaining / (position - this.start)) * (performance.now() - this.#startedAt);
    return leftMs < WORTH_SHARING_MS ? 0 : leftMs;
  }

  /** Takes the last `fraction` of what remains away from it. */
  cede(fraction: number): Span {
    const { position, end } = this.cursor;
    const cut = end - Math.ceil(Math.max(0, end - position) * fraction);
    this.cursor.end = cut;
    return [cut, end];
  }
}
