import { type DefaultTreeAdapterTypes, defaultTreeAdapter, html, parse } from 'parse5';
import { Budget, MAX_ELEMENT_DEPTH, MAX_ELEMENTS } from './limits.js';

export type Element = DefaultTreeAdapterTypes.Element;
type Parent = DefaultTreeAdapterTypes.ParentNode;

interface Edit {
  start: number;
  end: number;
  text: string;
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For text and for values in double quotes, in HTML and in XML. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => ENTITIES[sign] as string);
}

export function isSvg(element: Element): boolean {
  return element.namespaceURI === html.NS.SVG;
}

export function attributeOf({ attrs }: Element, wanted: string): string | undefined {
  return attrs.find(({ name, prefix }) => (prefix ? `${prefix}:${name}` : name) === wanted)?.value;
}

/** SVG has two spellings. */
export function hrefName(element: Element): string {
  return isSvg(element) && attributeOf(element, 'href') === undefined ? 'xlink:href' : 'href';
}

export function keywordOf(element: Element, name: string): string {
  return attributeOf(element, name)?.trim().toLowerCase() ?? '';
}

export function textOf({ childNodes }: Element): string {
  return childNodes.map((node) => ('value' in node ? node.value : '')).join('');
}

/** In document order, templates included. */
function elementsIn(root: Parent): Element[] {
  const elements: Element[] = [];
  const stack: Parent[] = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if ('tagName' in node) elements.push(node);
    const { childNodes } = 'content' in node ? node.content : node;
    for (const child of childNodes.toReversed()) if ('tagName' in child) stack.push(child);
  }
  return elements;
}

function parseWithinLimits(text: string): DefaultTreeAdapterTypes.Document {
  const count = new Budget(MAX_ELEMENTS, `the page has more than the limit of ${MAX_ELEMENTS} elements`);
  const depth = new Budget(
    MAX_ELEMENT_DEPTH,
    `elements are nested deeper than the limit of ${MAX_ELEMENT_DEPTH}`,
  );
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    createElement(tagName, namespace, attributes): Element {
      count.spend(1);
      return defaultTreeAdapter.createElement(tagName, namespace, attributes);
    },
    onItemPush: (): void => depth.spend(1),
    onItemPop: (): void => depth.spend(-1),
  };
  // Without scripting, the content of <noscript> is markup too.
  return parse(text, { treeAdapter, sourceCodeLocationInfo: true, scriptingEnabled: false });
}

/** A parsed document that is edited in its text: printing the tree would not give every page back as it was. */
export class Markup {
  /** Those that are written in the text. */
  readonly elements: Element[];
  /** Where the content of the head starts, even if its tag is left out. */
  readonly headStart: number;
  readonly #text: string;
  readonly #edits: Edit[] = [];

  constructor(text: string) {
    const document = parseWithinLimits(text);
    this.#text = text;
    this.elements = elementsIn(document).filter((element) => element.sourceCodeLocation?.startTag);
    const opening = this.elements
      .slice(0, 2)
      .findLast(({ tagName }) => tagName === 'html' || tagName === 'head');
    const doctype = document.childNodes.find(({ nodeName }) => nodeName === '#documentType');
    this.headStart =
      opening?.sourceCodeLocation?.startTag?.endOffset ?? doctype?.sourceCodeLocation?.endOffset ?? 0;
  }

  insert(offset: number, text: string): void {
    this.#edits.push({ start: offset, end: offset, text });
  }

  /** Without a value, the attribute is removed. */
  setAttribute(element: Element, name: string, value: string | undefined): void {
    const { startOffset = 0, attrs } = element.sourceCodeLocation ?? {};
    const text = value === undefined ? '' : `${name}="${escapeMarkup(value)}"`;
    const old = attrs?.[name];
    if (old) this.#edits.push({ start: old.startOffset, end: old.endOffset, text });
    else if (text) this.insert(startOffset + 1 + element.tagName.length, ` ${text}`);
  }

  /** `text` is written as it is. */
  setContent({ sourceCodeLocation: place, childNodes }: Element, text: string): void {
    const start = place?.startTag?.endOffset ?? 0;
    const end = place?.endTag?.startOffset ?? childNodes.at(-1)?.sourceCodeLocation?.endOffset ?? start;
    this.#edits.push({ start, end, text });
  }

  replace({ sourceCodeLocation: place }: Element, text: string): void {
    if (place) this.#edits.push({ start: place.startOffset, end: place.endOffset, text });
  }

  /** An edit inside a part that another replaced is left out. */
  toString(): string {
    let text = '';
    let copied = 0;
    for (const edit of this.#edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      if (edit.start < copied) continue;
      text += this.#text.slice(copied, edit.start) + edit.text;
      copied = edit.end;
    }
    return text + this.#text.slice(copied);
  }
}
