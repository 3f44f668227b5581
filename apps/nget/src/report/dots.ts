import type { CrawlEvent } from '@nget/crawler';
import type { Listener, Print } from './types.js';

/** The KiB of a dot, and the dots of a group and of a row. */
const STYLES: Record<string, readonly [number, number, number]> = {
  default: [1, 10, 50],
  binary: [8, 16, 48],
  mega: [64, 8, 48],
  giga: [1024, 8, 32],
};

/** Rows of dots, for a log that cannot be redrawn. */
export function dotListener(print: Print, progress = ''): Listener {
  const style =
    progress
      .toLowerCase()
      .split(':')
      .findLast((word) => Object.hasOwn(STYLES, word)) ?? 'default';
  const [dotKib, groupDots, rowDots] = STYLES[style] as readonly [number, number, number];
  const rowBytes = dotKib * 1024 * rowDots;
  const active = new Map<number, { drawn: number; total: number | undefined }>();
  const dotsOf = (count: number): string =>
    '.'
      .repeat(count)
      .padEnd(rowDots)
      .replace(new RegExp(`.{${groupDots}}`, 'g'), ' $&');
  const fullRow = dotsOf(rowDots);

  function draw(id: number, size: number, isLast: boolean): void {
    const file = active.get(id);
    const rows: string[] = [];
    for (; file && (file.drawn + rowBytes <= size || (isLast && file.drawn < size)); file.drawn += rowBytes) {
      const end = Math.min(size, file.drawn + rowBytes);
      const dots =
        end - file.drawn === rowBytes ? fullRow : dotsOf(Math.floor((end - file.drawn) / 1024 / dotKib));
      const percent = file.total ? `${String(Math.floor((100 * end) / file.total)).padStart(3)}%` : '';
      rows.push(`${String(file.drawn / 1024).padStart(6)}K${dots}${percent}`);
    }
    if (rows.length > 0) print(rows.join('\n'));
  }

  return {
    onEvent(event: CrawlEvent): void {
      if (event.type === 'start')
        active.set(event.id, { drawn: event.offset - (event.offset % rowBytes), total: event.total });
      if (event.type === 'progress') draw(event.id, event.size, false);
      if (event.type !== 'finish') return;
      draw(event.id, event.result.size, true);
      active.delete(event.id);
    },
  };
}
