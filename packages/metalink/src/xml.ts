import { load } from 'cheerio/slim';
import { decodeXml } from './encoding.js';
import { wellFormed } from './well-formed.js';

/** What is used of cheerio's nodes. */
interface Node {
  type: string;
  name?: string;
  data?: string;
  attribs?: Record<string, string>;
  children?: Node[];
  parent: Node | null;
}

function textOf({ data, children = [] }: Node): string {
  return data ?? children.map(textOf).join('');
}

/** An element, known by its namespace and local name whatever its prefix. */
export class Element {
  readonly name: string;
  readonly namespace: string | undefined;
  readonly #node: Node;

  constructor(node: Node) {
    const { name = '' } = node;
    const colon = name.indexOf(':');
    const declaration = colon === -1 ? 'xmlns' : `xmlns:${name.slice(0, colon)}`;
    let scope: Node | null = node;
    while (scope && scope.attribs?.[declaration] === undefined) scope = scope.parent;
    this.name = name.slice(colon + 1);
    this.namespace = scope?.attribs?.[declaration];
    this.#node = node;
  }

  get text(): string {
    return textOf(this.#node).trim();
  }

  attribute(name: string): string | undefined {
    return this.#node.attribs?.[name];
  }

  /** Those in other namespaces are extensions, and are left out. */
  children(name: string): Element[] {
    return (this.#node.children ?? [])
      .filter((child) => child.type === 'tag' && child.name?.endsWith(name))
      .map((child) => new Element(child))
      .filter((child) => child.name === name && child.namespace === this.namespace);
  }
}

export function rootOf(bytes: Buffer): Element | undefined {
  const root = load(wellFormed(decodeXml(bytes)), { xml: true }).root()[0];
  const element = root?.children.find(({ type }) => type === 'tag');
  return element && new Element(element);
}
