import type { Entry } from '../frontier/url-table.js';

const MAX_BYTES = 128 * 1024 * 1024;

/** The bodies that no file holds, as in a link check. Those that were used longest ago give way. */
export class Bodies {
  readonly #held = new Map<Entry, Buffer>();
  #size = 0;

  get(entry: Entry): Buffer | undefined {
    const body = this.#held.get(entry);
    if (body) this.set(entry, body);
    return body;
  }

  set(entry: Entry, body: Buffer): void {
    this.#drop(entry);
    this.#held.set(entry, body);
    this.#size += body.length;
    for (const oldest of this.#held.keys()) {
      if (this.#size <= MAX_BYTES) return;
      this.#drop(oldest);
    }
  }

  #drop(entry: Entry): void {
    this.#size -= this.#held.get(entry)?.length ?? 0;
    this.#held.delete(entry);
  }
}
