import type { DocumentInfo, Link } from '../types.js';
import type { Excerpt } from './excerpt.js';

/** The language that a link is written in, which decides how a new one is escaped. */
export const SYNTAXES = ['plain', 'srcset', 'refresh', 'css', 'js', 'json'] as const;
export type Syntax = (typeof SYNTAXES)[number];

/** A document, or the `srcdoc` of a frame inside it. */
export interface Scope {
  /** The `href` of its first `<base>`. */
  base?: string;
  parent?: Scope;
}

/** What holds a link. */
export interface Owner {
  role: Link['role'];
  tag: string;
  scope: Scope;
  /** Shared with the attributes that must go when the link is made local; 0 if there are none. */
  group: number;
}

/** A link as written. Offsets count the document's code units. */
export interface Span {
  start: number;
  /** Where the fragment starts, or else where the link ends. */
  end: number;
  /** Unescaped, without the fragment. */
  text: string;
  /** Unescaped, with its `#`; empty if there is none. */
  fragment: string;
  syntax: Syntax;
  /** The layers of character references around it. */
  depth: number;
  owner: Owner;
}

/** An attribute that would break a copy. In group 0 it goes whenever links are rewritten. */
export interface Obstacle {
  start: number;
  end: number;
  group: number;
}

/** What the scanners found, in document order. */
export class Findings {
  /** See `DocumentInfo`. */
  classic = false;
  resolveImport: DocumentInfo['resolveImport'];
  readonly obstacles: Obstacle[] = [];
  nofollow = false;
  groups = 0;

  constructor(private readonly onSpan: (span: Span) => void) {}

  /** Records that the whole of `name` stands for `url`. */
  addResolved(name: Excerpt, url: string, syntax: Syntax, owner: Owner): void {
    const [start, end] = [name.offsetOf(0), name.offsetOf(name.text.length)];
    const text = url.replace(/#.*/s, '');
    this.onSpan({ start, end, text, fragment: '', syntax, depth: name.depth, owner });
  }

  /** Records a link whose escapes are already decoded. */
  add(link: Excerpt, syntax: Syntax, owner: Owner): void {
    const { text, depth } = link;
    let start = 0;
    let end = text.length;
    while (start < end && text.charCodeAt(start) <= 0x20) start++;
    while (end > start && text.charCodeAt(end - 1) <= 0x20) end--;
    const hash = text.indexOf('#');
    const split = hash < 0 ? end : hash;
    this.onSpan({
      start: link.offsetOf(start),
      end: link.offsetOf(split),
      text: text.slice(start, split),
      fragment: text.slice(split, end),
      syntax,
      depth,
      owner,
    });
  }
}
