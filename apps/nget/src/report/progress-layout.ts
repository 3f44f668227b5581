import { formatSeconds, formatSize, formatSpeed } from './format.js';
import type { Palette } from './palette.js';
import { fitText, textWidth } from './text-width.js';

export interface ProgressRow {
  label: string;
  size: number;
  total?: number;
  speed: number;
}

interface Column {
  width: number;
  /** The narrowest line that has room for this column. */
  from: number;
  text(row: ProgressRow): string;
}

const GAP = '  ';
const MIN_BAR = 10;
const MAX_BAR = 40;
const MIN_LABEL = 16;
const LONGEST_ESTIMATE_SECONDS = 100 * 86_400;

function fractionOf({ size, total }: ProgressRow): number | undefined {
  return total ? Math.min(1, size / total) : undefined;
}

function percentage(row: ProgressRow): string {
  const fraction = fractionOf(row);
  return fraction === undefined ? '' : `${Math.floor(fraction * 100)}%`;
}

function timeLeft({ size, total, speed }: ProgressRow): string {
  if (!total || size >= total) return '';
  const seconds = Math.ceil((total - size) / speed);
  return seconds < LONGEST_ESTIMATE_SECONDS ? `${formatSeconds(seconds)} left` : '';
}

const COLUMNS: Column[] = [
  { width: 4, from: 10, text: percentage },
  { width: 8, from: 26, text: ({ size }) => formatSize(size) },
  { width: 11, from: 95, text: ({ total }) => (total ? `of ${formatSize(total)}`.padEnd(11) : '') },
  { width: 10, from: 44, text: ({ speed }) => formatSpeed(speed) },
  { width: 11, from: 57, text: timeLeft },
];

function bar(fraction: number, width: number, palette: Palette): string {
  const filled = Math.floor(fraction * width);
  return palette.good('█'.repeat(filled)) + palette.faint('░'.repeat(width - filled));
}

/** Aligned lines of at most `width` cells. Narrow lines give up the bar, then figures. */
export function layOutRows(rows: ProgressRow[], width: number, palette: Palette): string[] {
  const columns = COLUMNS.filter(({ from }) => width >= from);
  const room = columns.reduce((left, column) => left - column.width - GAP.length, width);
  const longest = Math.max(MIN_LABEL, ...rows.map(({ label }) => textWidth(label)));
  const hasBar = room >= MIN_LABEL + GAP.length + MIN_BAR;
  const keptForBar = hasBar ? GAP.length + Math.max(MIN_BAR, Math.floor(room / 3)) : 0;
  const labelWidth = Math.min(longest, room - keptForBar);
  const barWidth = Math.min(MAX_BAR, room - labelWidth - GAP.length);
  function labelAndBar(row: ProgressRow): string {
    const fraction = fractionOf(row);
    if (!hasBar) return fitText(row.label, labelWidth);
    if (fraction === undefined) return fitText(row.label, labelWidth + GAP.length + barWidth);
    return fitText(row.label, labelWidth) + GAP + bar(fraction, barWidth, palette);
  }
  return rows.map((row) =>
    [
      labelAndBar(row),
      ...columns.map((column) => column.text(row).padStart(column.width).slice(0, column.width)),
    ]
      .join(GAP)
      .trimEnd(),
  );
}
