import type { Outcome } from './fetcher.js';

/** Roughly what an entry takes besides its key and its bytes. */
const OVERHEAD_BYTES = 512;

function sizeOf(key: string, outcome: Outcome): number {
  return OVERHEAD_BYTES + key.length + (outcome && 'bytes' in outcome ? outcome.bytes.length : 0);
}

/** Keeps what pages share, up to a size. What was used longest ago goes first. */
export class ResourceCache {
  /** In the order of their last use. */
  readonly #held = new Map<string, Outcome>();
  readonly #maxBytes: number;
  #bytes = 0;

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  async get(key: string, fetch: () => Promise<Outcome>): Promise<Outcome> {
    const outcome = this.#held.get(key) ?? (await fetch());
    // Any other failure may pass.
    const lasts = outcome && ('bytes' in outcome || outcome.status === 404 || outcome.status === 410);
    // One video would push out all that is shared.
    if (!lasts || sizeOf(key, outcome) > this.#maxBytes / 4) return outcome;
    this.#drop(key);
    this.#held.set(key, outcome);
    this.#bytes += sizeOf(key, outcome);
    for (const oldest of this.#held.keys()) {
      if (this.#bytes <= this.#maxBytes) break;
      this.#drop(oldest);
    }
    return outcome;
  }

  #drop(key: string): void {
    const outcome = this.#held.get(key);
    if (this.#held.delete(key)) this.#bytes -= sizeOf(key, outcome);
  }
}
