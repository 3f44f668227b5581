import type { CrawlEvent } from '@nget/crawler';
import type { Listener, Print } from './types.js';
import { decimalSeconds, rate, timeLeft } from './wget-numbers.js';

/** The KiB of a dot, and the dots of a group and of a row. */
const STYLES: Record<string, readonly [number, number, number]> = {
  default: [1, 10, 50],
  binary: [8, 16, 48],
  mega: [64, 8, 48],
  giga: [1024, 8, 32],
};

interface Drawing {
  /** The bytes before the next row. */
  drawn: number;
  offset: number;
  total: number | undefined;
  since: number;
  /** When rows were last drawn, which the speed is measured from. */
  mark: { size: number; time: number };
}

/** Rows of dots, for a log that cannot be redrawn. Wget's rows end in the speed and the time left. */
export function dotListener(print: Print, progress: string, asWget: boolean): Listener {
  const style =
    progress
      .toLowerCase()
      .split(':')
      .findLast((word) => Object.hasOwn(STYLES, word)) ?? 'default';
  const [dotKib, groupDots, rowDots] = STYLES[style] as readonly [number, number, number];
  const rowBytes = dotKib * 1024 * rowDots;
  const dotBytes = dotKib * 1024;
  const active = new Map<number, Drawing>();
  const dotsOf = (held: number, count: number): string =>
    ','
      .repeat(held)
      .padEnd(count, '.')
      .padEnd(rowDots)
      .replace(new RegExp(`.{${groupDots}}`, 'g'), ' $&');
  const fullRow = dotsOf(0, rowDots);

  function draw(id: number, size: number, isLast: boolean): void {
    const file = active.get(id);
    if (!file || (!isLast && file.drawn + rowBytes > size)) return;
    const { offset, total, since, mark } = file;
    const time = performance.now();
    const spent = time - since;
    const [digits, unit] = rate(Math.max(0, size - mark.size), time - mark.time);
    const speed = ` ${digits.padStart(4)}${unit || ' '}`;
    const skipped = `        [ skipping ${file.drawn / 1024}K ]`;
    const rows = asWget && mark.time === since ? ['', ...(file.drawn > 0 ? [skipped] : [])] : [];
    const row = (end: number, tail: string): void => {
      const held = asWget ? Math.floor(Math.max(0, offset - file.drawn) / dotBytes) : 0;
      const count = Math.floor(Math.max(0, end - file.drawn) / dotBytes);
      const dots = count === rowDots && held === 0 ? fullRow : dotsOf(held, count);
      const percent = total ? `${String(Math.floor((100 * end) / total)).padStart(3)}%` : '';
      rows.push(`${String(file.drawn / 1024).padStart(6)}K${dots}${percent}${asWget ? speed + tail : ''}`);
    };
    for (; file.drawn + rowBytes <= size; file.drawn += rowBytes) {
      const end = file.drawn + rowBytes;
      row(end, total ? ` ${timeLeft((spent * (total - end)) / (size - offset))}` : '');
    }
    if (isLast && (asWget || file.drawn < size))
      row(size, `=${spent < 10_000 ? `${decimalSeconds(spent)}s` : timeLeft(spent)}\n`);
    file.mark = { size, time };
    if (isLast) active.delete(id);
    if (rows.length > 0) print(rows.join('\n'));
  }

  return {
    onEvent(event: CrawlEvent): void {
      if (event.type === 'start') {
        const { id, offset, total } = event;
        const since = performance.now();
        const mark = { size: offset, time: since };
        active.set(id, { drawn: offset - (offset % rowBytes), offset, total, since, mark });
      }
      if (event.type === 'progress') draw(event.id, event.size, false);
      if (event.type === 'retry' && asWget) draw(event.id, event.size ?? 0, true);
      if (event.type === 'finish') draw(event.id, event.result.size, true);
    },
  };
}
