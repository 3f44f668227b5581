export type DocumentKind = 'html' | 'svg' | 'css' | 'js';

export interface DocumentInfo {
  kind: DocumentKind;
  /** Where the document came from, after redirects. */
  url: string;
  /** The charset parameter of Content-Type. */
  charset?: string;
  /** Links resolve against this in place of `url` and of any `<base>`. */
  base?: string;
  /** The charset of a document that declares none. */
  fallbackCharset?: string;
  /** End comments as SGML does: at a `>` outside a pair of `--`. */
  strictComments?: boolean;
  /** Find only the links of plain HTML and CSS: none in modules, inline SVG, `srcdoc` or `data-` attributes. */
  classic?: boolean;
  /** With `classic`: links keep the bytes of a legacy charset, and are not turned into UTF-8. */
  keepBytes?: boolean;
  /** Gives the URL of each import of a module, bare names included, as an import map would. `undefined` is no link. */
  resolveImport?: (specifier: string) => string | undefined;
}

export interface Link {
  /** An absolute http, https, ftp or ftps URL without its fragment. */
  url: string;
  /**
   * - `page`: linked to (`a`, `area`, meta refresh, `link rel=next`).
   * - `requisite`: embedded, and needed to show the document (frames too).
   * - `reference`: to be rewritten but never fetched (form actions, `ping`, `cite`, `preconnect`).
   */
  role: 'page' | 'requisite' | 'reference';
  /** The element's name in lower case; empty in a CSS or JS document. */
  tag: string;
  /** Written without a scheme, a host or a leading slash. */
  relative: boolean;
  /** With `classic`: the URL in the bytes of the document's legacy charset, if that is another. */
  fallbackUrl?: string;
}

/** Plain data: it crosses worker threads and holds no part of the document. */
export interface Scan {
  /** Distinct, in order of first appearance. A URL recurs only with another role, tag or `relative`. */
  links: Link[];
  /** A robots meta tag forbids following the links. */
  nofollow: boolean;
  /** Opaque: all that rewriting needs besides the bytes and the targets. Not a format to store. */
  plan: Uint32Array;
}

/** An unescaped relative file path with `/` separators, an absolute URL, a new last segment, or `undefined` to leave a link as written. */
export type Target = { path: string } | { url: string } | { name: string } | undefined;

export interface Fragments {
  /** Each `id`, and each `name` of an `a`, outside templates. */
  anchors: string[];
  /** The hyperlinks and `use` elements that have a fragment, given without its `#`. No `url` means this document. */
  links: { url: string | undefined; fragment: string }[];
}
