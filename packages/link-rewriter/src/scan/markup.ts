import { QuoteType, Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { indexOrEnd, isSpace, skipSpace } from './excerpt.js';
import type { Names } from './names.js';
import { type Patterns, patternsFor, STRUCTURAL, TIDY_TAG } from './patterns.js';
import { foreignTextEnd, RAW_TEXT, rawTextEnd } from './raw-text.js';

export interface Attribute {
  name: string;
  start: number;
  end: number;
  /** Both are -1 when there is no value. */
  valueStart: number;
  valueEnd: number;
}

export interface StartTag {
  name: string;
  end: number;
  /** Only those asked for, repeats included. */
  attributes: Attribute[];
  /** Inside SVG or MathML, where text is never raw. */
  isForeign: boolean;
  /** The end of the text that follows, in elements that hold only text; otherwise `end`. */
  textEnd: number;
}

export interface MarkupVisitor {
  /** Constant for given `tags`. */
  attributes: Names;
  /** Tags to report even without any of those attributes, and the end tags to report. */
  tags: Names;
  /** Returns true to stop reading. */
  startTag(tag: StartTag): boolean;
  /** Stands in for `startTag` for a plain `<a>` whose one wanted attribute is `href`, and gets its value. */
  hyperlink?(valueStart: number, valueEnd: number): void;
  endTag?(name: string): void;
  instruction?(start: number, end: number): void;
}

/** In HTML `--!>` and `<!>` end comments and `<![CDATA[` opens nothing. Look-alikes tell the tokenizer so. */
function withPlainComments(html: string): string {
  // Searching for one rare character is far quicker than running the patterns.
  for (let index = html.indexOf('!'); index >= 0; index = html.indexOf('!', index + 1)) {
    if (html[index + 1] !== '>' && html[index + 2] !== '>' && !html.startsWith('[CDATA[', index + 1))
      continue;
    return html
      .replace(/(?<!<!-?)--!>/g, '--->')
      .replace(/<!(?=-?>)/g, '<?')
      .replaceAll('<![CDATA[', '<!_CDATA[');
  }
  return html;
}

/** Runs the tokenizer up to each start tag, and moves it past raw text and filler. */
class MarkupReader implements TokenizerCallbacks {
  private tokenizer: Tokenizer | undefined;
  private readonly patterns: Patterns;
  /** Where the tokenizer last started: its offsets count from here. */
  private origin = 0;
  private resumeAt = 0;
  private nameStart = 0;
  private nameEnd = 0;
  private attributes: Attribute[] | undefined;
  private attribute: Attribute | undefined;
  /** The open `svg`, `math` and `foreignobject` elements. */
  private readonly islands: string[] = [];

  constructor(
    private readonly text: string,
    private readonly isXml: boolean,
    private readonly visitor: MarkupVisitor,
  ) {
    this.patterns = patternsFor(visitor.attributes, visitor.tags);
  }

  read(): void {
    const source = this.isXml ? this.text : withPlainComments(this.text);
    const { filler, hyperlink, plainTag } = this.patterns;
    while (this.resumeAt < source.length) {
      filler.lastIndex = this.resumeAt;
      filler.test(source);
      this.origin = filler.lastIndex;
      hyperlink.lastIndex = this.origin;
      if (!this.isXml && this.visitor.hyperlink && hyperlink.test(source)) {
        this.resumeAt = source.indexOf('"', hyperlink.lastIndex);
        this.visitor.hyperlink(hyperlink.lastIndex, this.resumeAt);
        continue;
      }
      plainTag.lastIndex = this.origin;
      const plain = this.isXml ? null : plainTag.exec(source);
      if (plain) {
        this.takePlainTag(plain);
        continue;
      }
      TIDY_TAG.lastIndex = this.origin;
      if (!this.isXml && TIDY_TAG.test(source)) {
        this.takeTidyTag(TIDY_TAG.lastIndex);
        continue;
      }
      this.resumeAt = source.length;
      // reset() would leave it expecting raw text.
      this.tokenizer = new Tokenizer({ xmlMode: this.isXml, decodeEntities: false }, this);
      this.tokenizer.write(source.slice(this.origin));
    }
  }

  private takePlainTag(match: RegExpExecArray): void {
    const name = match[1] as string;
    const wanted = match[3] as string;
    const start = this.origin + 1 + name.length + (match[2] as string).length;
    const valueStart = start + wanted.length + 2;
    const valueEnd = valueStart + (match[4] as string).length;
    const end = this.origin + match[0].length;
    const attributes = [{ name: wanted, start, end: valueEnd + 1, valueStart, valueEnd }];
    const stops = this.visitor.startTag({ name, end, attributes, isForeign: this.isForeign(), textEnd: end });
    this.resumeAt = stops ? this.text.length : end;
  }

  /** Makes the calls that the tokenizer would, without its step for each character. */
  private takeTidyTag(end: number): void {
    const { text, origin } = this;
    this.origin = 0;
    this.resumeAt = end;
    if (text[origin + 1] === '/') {
      this.onclosetag(origin + 2, end - 1);
      return;
    }
    const isSelfClosing = text[end - 2] === '/';
    const last = end - (isSelfClosing ? 2 : 1);
    let at = origin + 1;
    while (at < last && !isSpace(text.charCodeAt(at))) at++;
    this.onopentagname(origin + 1, at);
    for (at = skipSpace(text, at); at < last; ) {
      const equals = text.indexOf('=', at);
      const quote = text.indexOf('"', equals + 2);
      this.onattribname(at, equals);
      this.onattribdata(equals + 2, quote);
      this.onattribend(QuoteType.Double, quote + 1);
      at = skipSpace(text, quote + 1);
    }
    this.finishTag(end, isSelfClosing);
  }

  private skipTo(offset: number): void {
    this.resumeAt = offset;
    this.tokenizer?.pause();
  }

  private isForeign(): boolean {
    return this.isXml || (this.islands.length > 0 && this.islands.at(-1) !== 'foreignobject');
  }

  private finishTag(end: number, isSelfClosing: boolean): void {
    const { text, nameStart, nameEnd, attributes, visitor } = this;
    const known = STRUCTURAL.find(text, nameStart, nameEnd) ?? visitor.tags.find(text, nameStart, nameEnd);
    this.skipTo(end);
    if (known === undefined && attributes === undefined && !this.isXml) return;
    let name = known ?? text.slice(nameStart, nameEnd).toLowerCase();
    if (this.isXml) name = name.slice(name.indexOf(':') + 1);
    const opensIsland = name === 'svg' || name === 'math' || (name === 'foreignobject' && this.isForeign());
    const isForeign = opensIsland || this.isForeign();
    if (opensIsland && !isSelfClosing) this.islands.push(name);
    let textEnd = end;
    if ((known !== undefined || this.isXml) && RAW_TEXT.includes(name)) {
      // XHTML, which arrives as HTML, may close any element in its start tag.
      const isEmpty = isSelfClosing && (isForeign || text.startsWith('<?xml') || name !== 'script');
      if (!isEmpty) textEnd = isForeign ? foreignTextEnd(text, end) : rawTextEnd(text, name, end);
      this.skipTo(textEnd);
    }
    if (visitor.startTag({ name, end, attributes: attributes ?? [], isForeign, textEnd }))
      this.skipTo(text.length);
  }

  onopentagname(start: number, end: number): void {
    this.nameStart = this.origin + start;
    this.nameEnd = this.origin + end;
    this.attributes = undefined;
  }

  onattribname(start: number, end: number): void {
    const { origin } = this;
    const name = this.visitor.attributes.find(this.text, origin + start, origin + end);
    if (name === undefined) return;
    this.attribute = { name, start: origin + start, end: 0, valueStart: -1, valueEnd: -1 };
  }

  onattribdata(start: number, end: number): void {
    if (this.attribute === undefined) return;
    this.attribute.valueStart = this.origin + start;
    this.attribute.valueEnd = this.origin + end;
  }

  onattribend(_quote: QuoteType, end: number): void {
    if (this.attribute === undefined) return;
    this.attribute.end = this.origin + end;
    if (this.attributes) this.attributes.push(this.attribute);
    else this.attributes = [this.attribute];
    this.attribute = undefined;
  }

  onopentagend(index: number): void {
    this.finishTag(this.origin + index + 1, false);
  }

  onselfclosingtag(index: number): void {
    this.finishTag(this.origin + index + 1, true);
  }

  onclosetag(start: number, end: number): void {
    const { text, origin, islands } = this;
    if (islands.length > 0 && STRUCTURAL.find(text, origin + start, origin + end) === islands.at(-1))
      islands.pop();
    const name = this.visitor.tags.find(text, origin + start, origin + end);
    if (name !== undefined) this.visitor.endTag?.(name);
  }

  ondeclaration(start: number): void {
    const from = this.origin + start;
    if (this.isForeign() && this.text.startsWith('[CDATA[', from))
      this.skipTo(indexOrEnd(this.text, ']]>', from));
  }

  onprocessinginstruction(start: number, end: number): void {
    this.visitor.instruction?.(this.origin + start, this.origin + end);
  }

  onattribentity(): void {}
  oncdata(): void {}
  oncomment(): void {}
  onend(): void {}
  ontext(): void {}
  ontextentity(): void {}
}

/** Reports the tags that a browser would see, without building a tree. */
export function readMarkup(text: string, isXml: boolean, visitor: MarkupVisitor): void {
  new MarkupReader(text, isXml, visitor).read();
}

/** The first attribute of that name: browsers ignore repeats. */
export function attributeOf(tag: StartTag, name: string): Attribute | undefined {
  return tag.attributes.find((attribute) => attribute.name === name);
}
