const SLAB_WORDS = 64 * 1024;

/** Packs arrays that live as long as the crawl. A buffer of its own would cost more than a small one holds. */
export class Slabs {
  #free = new Uint32Array(0);

  keep(words: ArrayLike<number>): Uint32Array {
    if (words.length > SLAB_WORDS / 16) return Uint32Array.from(words);
    if (words.length > this.#free.length) this.#free = new Uint32Array(SLAB_WORDS);
    const kept = this.#free.subarray(0, words.length);
    this.#free = this.#free.subarray(words.length);
    kept.set(words);
    return kept;
  }
}
