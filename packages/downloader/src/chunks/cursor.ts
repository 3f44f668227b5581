/** Where a connection stands in its range, in memory that the main thread and a worker share. */
export class Cursor {
  readonly cells: BigInt64Array;

  static over(start: number, end: number): Cursor {
    const cursor = new Cursor(new BigInt64Array(new SharedArrayBuffer(24)));
    cursor.position = start;
    cursor.end = end;
    return cursor;
  }

  constructor(cells: BigInt64Array) {
    this.cells = cells;
  }

  /** Everything before it is written. Only the connection moves it. */
  get position(): number {
    return Number(Atomics.load(this.cells, 0));
  }

  set position(value: number) {
    Atomics.store(this.cells, 0, BigInt(value));
  }

  /** Only the main thread moves it, and only back. A write that passes it meanwhile holds the right bytes. */
  get end(): number {
    return Number(Atomics.load(this.cells, 1));
  }

  set end(value: number) {
    Atomics.store(this.cells, 1, BigInt(value));
  }

  /** A worker may take seconds to start on a busy machine, which says nothing of the server. */
  get begun(): boolean {
    return Atomics.load(this.cells, 2) === 1n;
  }

  begin(): void {
    Atomics.store(this.cells, 2, 1n);
  }

  get remaining(): number {
    return Math.max(0, this.end - this.position);
  }
}
