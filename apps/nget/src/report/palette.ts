export type Palette = Record<'good' | 'bad' | 'warning' | 'faint', (text: string) => string>;

export function createPalette(coloured: boolean): Palette {
  const style =
    (code: number) =>
    (text: string): string =>
      coloured && text ? `\x1b[${code}m${text}\x1b[0m` : text;
  return { good: style(32), bad: style(31), warning: style(33), faint: style(2) };
}
