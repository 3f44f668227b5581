const ZERO_WIDTH = /[\p{Mn}\p{Me}\u1160-\u11ff\u200b-\u200d\ufeff]/u;
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;

function cellsOf(character: string): number {
  if (character < '\u0300') return 1;
  if (ZERO_WIDTH.test(character)) return 0;
  return WIDE.test(character) ? 2 : 1;
}

/** The terminal cells that printable text takes. */
export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) width += cellsOf(character);
  return width;
}

function leading(characters: string[], width: number): string[] {
  let used = 0;
  return characters.filter((character) => {
    used += cellsOf(character);
    return used <= width;
  });
}

/** Exactly `width` cells. Long text loses its middle, since names tend to differ at their ends. */
export function fitText(text: string, width: number): string {
  if (width <= 0) return '';
  let fitted = text;
  if (textWidth(text) > width) {
    const head = leading([...text], Math.floor((width - 1) / 2)).join('');
    const tail = leading([...text].reverse(), width - 1 - textWidth(head));
    fitted = `${head}…${tail.reverse().join('')}`;
  }
  return fitted + ' '.repeat(width - textWidth(fitted));
}
