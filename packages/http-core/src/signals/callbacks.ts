/**
 * Functions that come and go by the thousand, a few at a time. A Set would do, but each table that it outgrows
 * points to the next, which carries every finished request into V8's old generation.
 */
export class Callbacks {
  readonly #list: (() => void)[] = [];

  get size(): number {
    return this.#list.length;
  }

  add(callback: () => void): void {
    this.#list.push(callback);
  }

  delete(callback: () => void): void {
    const index = this.#list.indexOf(callback);
    if (index !== -1) this.#list.splice(index, 1);
  }

  /** One that is deleted meanwhile is not called. */
  call(): void {
    for (const callback of [...this.#list]) if (this.#list.includes(callback)) callback();
  }
}
