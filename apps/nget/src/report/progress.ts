import type { CrawlEvent } from '@nget/crawler';
import { formatFile } from './format.js';
import type { Palette } from './palette.js';
import { printable } from './printable.js';
import { layOutRows, type ProgressRow } from './progress-layout.js';
import { Speedometer } from './speedometer.js';
import type { Listener } from './types.js';

interface Transfer {
  label: string;
  size: number;
  total: number | undefined;
  /** What this run has fetched, over all attempts. */
  received: number;
  speedometer: Speedometer;
}

/** Keeps count of the transfers under way. Events only update figures; `frame` does the drawing. */
export class Progress implements Listener {
  readonly #palette: Palette;
  readonly #active = new Map<number, Transfer>();
  readonly #speedometer = new Speedometer(0);
  #frontier: { done: number; queued: number; failed: number } | undefined;
  #finished = 0;
  #finishedSize = 0;
  #received = 0;

  constructor(palette: Palette) {
    this.#palette = palette;
  }

  onEvent(event: CrawlEvent): void {
    if (event.type === 'frontier') this.#frontier = event;
    if (!('id' in event)) return;
    const transfer = this.#active.get(event.id);
    if (event.type === 'start') {
      this.#active.set(event.id, {
        label: event.file === undefined || event.file === '-' ? printable(event.url) : formatFile(event.file),
        size: event.offset,
        total: event.total,
        received: transfer?.received ?? 0,
        speedometer: new Speedometer(event.offset),
      });
    } else if (event.type === 'progress' && transfer) {
      const gained = Math.max(0, event.size - transfer.size);
      this.#received += gained;
      transfer.received += gained;
      transfer.size = event.size;
      transfer.total = event.total;
    } else if (event.type === 'finish') {
      this.#active.delete(event.id);
      this.#finished++;
      if (transfer) this.#finishedSize += event.result.size;
      this.#received += Math.max(0, event.result.received - (transfer?.received ?? 0));
    }
  }

  /** A line for each active file that fits, and a total once there is more than one file. */
  frame(width: number, height: number): string[] {
    const rows = [...this.#active.values()].map(
      ({ label, size, total, speedometer }): ProgressRow => ({
        label,
        size,
        total,
        speed: speedometer.measure(size),
      }),
    );
    const total = this.#totalRow(rows);
    const shown = this.#finished > 0 || rows.length > 1 ? [...rows.slice(0, height - 1), total] : rows;
    return layOutRows(shown, width, this.#palette);
  }

  /** A list is read as it goes, so the size of the whole run is unknown: the total has no bar. */
  #totalRow(rows: ProgressRow[]): ProgressRow {
    const crawl = this.#frontier;
    return {
      label: crawl
        ? `${crawl.done} done, ${crawl.queued} queued, ${crawl.failed} failed`
        : `${this.#finished} done, ${rows.length} active`,
      size: rows.reduce((sum, { size }) => sum + size, this.#finishedSize),
      speed: this.#speedometer.measure(this.#received),
    };
  }
}
