import { decodeHTMLAttribute } from 'entities/decode';
import { decode, isUtf16 } from '../encoding.js';

/** Part of a document, perhaps unescaped, that knows where each of its characters was written. */
export class Excerpt {
  private constructor(
    readonly text: string,
    /** How many layers of character references were decoded to get here. */
    readonly depth: number,
    /** Set while the text still holds undecoded bytes. */
    private readonly encoding: string | undefined,
    private readonly shift: number,
    private readonly locate: ((index: number) => number) | undefined,
  ) {}

  /** `text` is what `scannableText` gave for `encoding`. */
  static ofDocument(text: string, encoding: string): Excerpt {
    return new Excerpt(text, 0, isUtf16(encoding) ? undefined : encoding, 0, undefined);
  }

  /** The offset in the document, in code units. */
  offsetOf(index: number): number {
    return this.locate ? this.locate(index + this.shift) : index + this.shift;
  }

  slice(start: number, end: number): Excerpt {
    return new Excerpt(
      this.text.slice(start, end),
      this.depth,
      this.encoding,
      this.shift + start,
      this.locate,
    );
  }

  /** Turns bytes into characters. */
  decoded(): Excerpt {
    const { encoding } = this;
    if (encoding === undefined) return this;
    const characters = new Excerpt(this.text, this.depth, undefined, this.shift, this.locate);
    return characters.substitute(/[^\0-\x7f]+/g, ([run]) => decode(Buffer.from(run, 'latin1'), encoding));
  }

  /** Replaces the escapes that a global pattern matches. */
  unescaped(pattern: RegExp, replace: (match: RegExpExecArray) => string): Excerpt {
    return this.decoded().substitute(pattern, replace);
  }

  /** Reads `start` to `end` as an attribute value or XML text. */
  markupValue(start: number, end: number): Excerpt {
    const text = this.text.slice(start, end);
    const isPlain = !/[&\x80-\uffff]/.test(text);
    const encoding = isPlain ? undefined : this.encoding;
    const value = new Excerpt(text, this.depth + 1, encoding, this.shift + start, this.locate);
    if (isPlain) return value;
    return value.unescaped(/&(?:#x[\da-f]+;?|#\d+;?|[a-z][a-z\d]*[;=]?)/gi, ([reference]) =>
      decodeHTMLAttribute(reference),
    );
  }

  private substitute(pattern: RegExp, replace: (match: RegExpExecArray) => string): Excerpt {
    // The end of each replacement, in the new text and in the old.
    const newEnds = [0];
    const oldEnds = [0];
    let text = '';
    let copied = 0;
    for (let match = pattern.exec(this.text); match; match = pattern.exec(this.text)) {
      const replacement = replace(match);
      if (replacement === match[0]) continue;
      text += this.text.slice(copied, match.index) + replacement;
      copied = match.index + match[0].length;
      newEnds.push(text.length);
      oldEnds.push(copied);
    }
    if (copied === 0) return this;
    const locate = (index: number): number => {
      let low = 0;
      for (let high = newEnds.length - 1; low < high; ) {
        const middle = (low + high + 1) >> 1;
        if ((newEnds[middle] as number) <= index) low = middle;
        else high = middle - 1;
      }
      return this.offsetOf((oldEnds[low] as number) + index - (newEnds[low] as number));
    };
    return new Excerpt(text + this.text.slice(copied), this.depth, undefined, 0, locate);
  }
}

/** The character for a numeric escape, which may be out of range. */
export function characterOfHex(digits: string): string {
  const code = Number.parseInt(digits, 16);
  return code === 0 || code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code);
}

export function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d || code === 0x0c;
}

export function skipSpace(text: string, from: number): number {
  let index = from;
  while (isSpace(text.charCodeAt(index))) index++;
  return index;
}

/** Where `needle` next starts, or else the end of the text. */
export function indexOrEnd(text: string, needle: string, from: number): number {
  const index = text.indexOf(needle, from);
  return index < 0 ? text.length : index;
}
