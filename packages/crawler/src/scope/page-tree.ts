import { type html, parse, type Token } from 'parse5';
import { adapter, type Htmlparser2TreeAdapterMap } from 'parse5-htmlparser2-tree-adapter';

export type Tree = Htmlparser2TreeAdapterMap['document'];
export type Node = Htmlparser2TreeAdapterMap['node'];
export type Element = Htmlparser2TreeAdapterMap['element'];
type Parent = Htmlparser2TreeAdapterMap['parentNode'];
type Child = Htmlparser2TreeAdapterMap['childNode'];

/** The parser's time grows with the square of the depth. */
const MAX_NESTING = 2000;
/** Inherits nothing, like `Object.create(null)`, but V8 keeps it as a small object and not as a table. */
class Attributes {
  [name: string]: string;
}
Object.setPrototypeOf(Attributes.prototype, null);
Reflect.deleteProperty(Attributes.prototype, 'constructor');

/** No literals here: after one large page, V8 would put all that they make where only a full collection frees it. */
class LeanElement {
  readonly type: string;
  readonly attribs = new Attributes();
  children: Child[] = Array.of();
  parent = null;
  prev = null;
  next = null;

  constructor(
    readonly name: string,
    readonly namespace: html.NS,
  ) {
    this.type = name === 'script' || name === 'style' ? name : 'tag';
  }
}

/**
 * The tree that a browser builds, so that a selector copied from one fits: with `tbody`, for instance.
 * It holds only what selectors read, in a fraction of the memory that the adapter's own nodes take.
 */
export function treeOf(page: string, withText: boolean): Tree {
  let depth = 0;
  const strings = new Map<string, string>();
  /** The parser builds strings a character at a time, at 32 bytes each. A look-up joins the pieces. */
  const shared = (text: string): string => {
    const known = strings.get(text);
    if (known === undefined) strings.set(text, text);
    return known ?? text;
  };
  const adoptAttributes = ({ attribs }: Element, attributes: Token.Attribute[]): void => {
    for (const { name, value } of attributes) attribs[name] ??= shared(value);
  };
  const treeAdapter: typeof adapter = {
    ...adapter,
    adoptAttributes,
    createElement(name: string, namespace: html.NS, attributes: Token.Attribute[]): Element {
      const element = new LeanElement(shared(name), namespace) as unknown as Element;
      // Of `href` and `xlink:href`, which have one name here, the later counts.
      for (const { name, value } of attributes) element.attribs[name] = shared(value);
      return element;
    },
    getAttrList: ({ attribs }) => Object.entries(attribs).map(([name, value]) => ({ name, value })),
    createCommentNode: () => adapter.createCommentNode(''),
    appendChild(parent: Parent, child: Child): void {
      // A push would make room for 17.
      if (parent.children.length === 0) parent.children = Array.of(child);
      else adapter.appendChild(parent, child);
      child.parent = parent;
    },
    insertText(parent: Parent, text: string): void {
      if (!withText) return;
      const last = parent.children.at(-1);
      if (last && adapter.isTextNode(last)) last.data += shared(text);
      else treeAdapter.appendChild(parent, adapter.createTextNode(shared(text)));
    },
    insertTextBefore(parent: Parent, text: string, next: Child): void {
      if (withText) adapter.insertTextBefore(parent, shared(text), next);
    },
    onItemPush(): void {
      if (++depth > MAX_NESTING) throw new Error(`its elements nest more than ${MAX_NESTING} deep`);
    },
    onItemPop(): void {
      depth--;
    },
  };
  return parse<Htmlparser2TreeAdapterMap>(page, { treeAdapter, scriptingEnabled: false });
}
