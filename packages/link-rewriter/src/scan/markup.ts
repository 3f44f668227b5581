import { type QuoteType, Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { indexOrEnd } from './excerpt.js';

/** Recognises names in place and in any case, since most tags and attributes are not worth a substring. */
export class Names {
  private readonly buckets: (string[] | undefined)[] = new Array(32 * 32).fill(undefined);

  constructor(names: Iterable<string>) {
    for (const name of names) {
      const key = (name.length << 5) | (name.charCodeAt(0) & 31);
      this.buckets[key] = [...(this.buckets[key] ?? []), name];
    }
  }

  find(text: string, start: number, end: number): string | undefined {
    const length = end - start;
    const bucket = length < 32 ? this.buckets[(length << 5) | (text.charCodeAt(start) & 31)] : undefined;
    if (bucket === undefined) return undefined;
    for (const name of bucket) {
      let index = 0;
      while (index < length && (text.charCodeAt(start + index) | 0x20) === name.charCodeAt(index)) index++;
      if (index === length) return name;
    }
    return undefined;
  }
}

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
  attributes: Names;
  /** Tags to report even without any of those attributes, and the end tags to report. */
  tags: Names;
  /** Returns true to stop reading. */
  startTag(tag: StartTag): boolean;
  endTag?(name: string): void;
  instruction?(start: number, end: number): void;
}

const RAW_TEXT = [
  'script',
  'style',
  'title',
  'textarea',
  'xmp',
  'iframe',
  'noembed',
  'noframes',
  'plaintext',
];
const END_TAGS = new Map(RAW_TEXT.map((name) => [name, new RegExp(`</${name}[\\t\\n\\f\\r />]`, 'gi')]));
/** The tokenizer takes these for `xmp`, `title` and `textarea`. */
const MISREAD = ['tmp', 'xitle', 'xextarea'];
const STRUCTURAL = new Names([...RAW_TEXT, ...MISREAD, 'svg', 'math', 'foreignobject']);
const SCRIPT_MARKS = /<!(?=--)|-->|<\/?script[\t\n\f\r />]/gi;

/** After `<!--`, a `<script>` in the text of a script takes the next `</script>` for itself. */
function scriptEnd(text: string, from: number): number {
  let state: 'plain' | 'comment' | 'nested' = 'plain';
  SCRIPT_MARKS.lastIndex = from;
  for (let mark = SCRIPT_MARKS.exec(text); mark; mark = SCRIPT_MARKS.exec(text)) {
    if (mark[0] === '-->') state = 'plain';
    else if (mark[0] === '<!') state = state === 'plain' ? 'comment' : state;
    else if (mark[0][1] !== '/') state = state === 'plain' ? 'plain' : 'nested';
    else if (state === 'nested') state = 'comment';
    else return mark.index;
  }
  return text.length;
}

function rawTextEnd(text: string, name: string, from: number): number {
  const endTag = END_TAGS.get(name);
  if (!endTag) return from;
  if (name === 'script') return scriptEnd(text, from);
  endTag.lastIndex = from;
  return (name === 'plaintext' ? undefined : endTag.exec(text)?.index) ?? text.length;
}

/** The end of the text, CDATA sections and comments at `from`. */
function foreignTextEnd(text: string, from: number): number {
  let index = indexOrEnd(text, '<', from);
  while (text.startsWith('<![CDATA[', index) || text.startsWith('<!--', index)) {
    index = indexOrEnd(text, '<', indexOrEnd(text, text[index + 2] === '[' ? ']]>' : '-->', index));
  }
  return index;
}

/** Drives the tokenizer, and moves it past text whose end depends on the element that it is in. */
class MarkupReader implements TokenizerCallbacks {
  private tokenizer: Tokenizer | undefined;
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
  ) {}

  read(): void {
    // In HTML `--!>` ends a comment and `<![CDATA[` opens nothing. The tokenizer gets look-alikes that say so.
    let source = this.text;
    if (!this.isXml && source.includes('!>')) source = source.replace(/(?<!<!-?)--!>/g, '--->');
    if (!this.isXml && source.includes('[CDATA[')) source = source.replaceAll('<![CDATA[', '<!_CDATA[');
    while (this.resumeAt < source.length) {
      this.origin = this.resumeAt;
      this.resumeAt = source.length;
      // reset() would leave it expecting raw text.
      this.tokenizer = new Tokenizer({ xmlMode: this.isXml, decodeEntities: false }, this);
      this.tokenizer.write(source.slice(this.origin));
    }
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
    if (known === undefined && attributes === undefined && !this.isXml) return;
    let name = known ?? text.slice(nameStart, nameEnd).toLowerCase();
    if (this.isXml) name = name.slice(name.indexOf(':') + 1);
    const opensIsland = name === 'svg' || name === 'math' || (name === 'foreignobject' && this.isForeign());
    const isForeign = opensIsland || this.isForeign();
    if (opensIsland && !isSelfClosing) this.islands.push(name);
    let textEnd = end;
    if (MISREAD.includes(name)) this.skipTo(end);
    else if (END_TAGS.has(name)) {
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
