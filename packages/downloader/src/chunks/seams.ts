import { covers, merge, type Span } from '../plan/spans.js';
import { OVERLAP_BYTES } from '../plan/version.js';
import type { StoredBytes } from '../sinks/sink.js';
import type { Lane } from './lane.js';

/** Bytes that one response had for a place which another one writes. */
interface Seam {
  span: Span;
  bytes: Uint8Array;
  /** The connection that is to bring `bytes`. They are there once it has moved on. */
  lane?: Lane;
}

/** Shows by their bytes whether neighbouring chunks are of one version. */
export class Seams {
  torn = false;
  readonly #file: StoredBytes;
  #open: Seam[] = [];

  constructor(file: StoredBytes) {
    this.#file = file;
  }

  /** Gives up the first bytes of each span that follows a gap, to be fetched again and compared. */
  reopen(held: Span[]): Span[] {
    const rest = held.map(([start, end]): Span => {
      if (start === 0) return [start, end];
      const span: Span = [start, Math.min(end, start + OVERLAP_BYTES)];
      this.#open.push({ span, bytes: this.#file.read(...span) });
      return [span[1], end];
    });
    return merge(rest);
  }

  /** Room for the bytes before a connection's range. */
  leadOf(lane: Lane): Uint8Array {
    const bytes = new Uint8Array(new SharedArrayBuffer(Math.min(OVERLAP_BYTES, lane.start)));
    this.#open.push({ span: [lane.start - bytes.length, lane.start], bytes, lane });
    return bytes;
  }

  /** Compares each seam that has both its sides, and returns whether any differs. */
  tear(done: Span[]): boolean {
    this.#open = this.#open.filter(({ span, bytes, lane }) => {
      if (!covers(done, span) || (lane && lane.cursor.position === lane.start)) return true;
      this.torn ||= !this.#file.read(...span).equals(bytes);
      return false;
    });
    return this.torn;
  }
}
