/** Keeps the `file` of results true while a crawl moves files. */
export class MovedResults<Result extends { file?: string }> {
  readonly #byFile = new Map<string, Result[]>();

  add(result: Result): void {
    if (result.file) this.#byFile.set(result.file, [...(this.#byFile.get(result.file) ?? []), result]);
  }

  /** Returns the results that it changed. */
  move(from: string, to: string): Result[] {
    const moved = this.#byFile.get(from) ?? [];
    this.#byFile.delete(from);
    for (const result of moved) this.add(Object.assign(result, { file: to }));
    return moved;
  }
}
