/** The bytes from `start` up to, and without, `end`. */
export type Span = readonly [start: number, end: number];

/** The same bytes as sorted spans that do not touch. */
export function merge(spans: readonly Span[]): Span[] {
  const merged: [number, number][] = [];
  for (const [start, end] of spans.toSorted((a, b) => a[0] - b[0])) {
    if (start >= end) continue;
    const last = merged.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}

/** What merged spans leave out of a file. */
export function gaps(spans: readonly Span[], total: number): Span[] {
  const starts = [0, ...spans.map(([, end]) => end)];
  return starts
    .map((start, index): Span => [start, spans[index]?.[0] ?? total])
    .filter(([start, end]) => start < end);
}

export function byteCount(spans: readonly Span[]): number {
  return spans.reduce((sum, [start, end]) => sum + end - start, 0);
}

export function covers(spans: readonly Span[], [start, end]: Span): boolean {
  return spans.some((span) => span[0] <= start && end <= span[1]);
}
