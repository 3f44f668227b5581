import { type DecodedDocument, decodeDocument } from './charset.js';
import { escapesToUtf8 } from './iri.js';
import { PlanWriter } from './plan.js';
import { detach, parseUrl, Resolver } from './resolve.js';
import { scanCss } from './scan/css.js';
import { Excerpt } from './scan/excerpt.js';
import { scanMarkup } from './scan/html.js';
import { scanModule } from './scan/js.js';
import { withoutSgmlComments } from './scan/sgml-comments.js';
import { Findings, type Owner, type Scope, type Span } from './scan/spans.js';
import type { DocumentInfo, Link, Scan } from './types.js';

/** Every relative link repeats the base, so a huge one would multiply the page's size. */
const MAX_BASE_LENGTH = 4096;

function scanDocument(
  { text, encoding }: DecodedDocument,
  { kind, classic = false, resolveImport, strictComments }: DocumentInfo,
  onSpan: (span: Span) => void,
): Findings {
  const strict = strictComments && kind === 'html';
  const source = Excerpt.ofDocument(strict ? withoutSgmlComments(text) : text, encoding);
  const findings = new Findings(onSpan);
  findings.classic = classic;
  findings.resolveImport = resolveImport;
  const owner: Owner = { role: 'requisite', tag: '', scope: {}, group: 0 };
  if (kind === 'css') scanCss(source, owner, findings);
  else if (kind === 'js') scanModule(source, owner, findings);
  else scanMarkup(source, kind === 'svg', owner.scope, findings);
  return findings;
}

/** Drops the fragment, and the credentials, which links would otherwise carry into saved pages. */
function asBase(url: URL | undefined): string | undefined {
  if (!url || url.protocol === 'data:' || url.protocol === 'javascript:') return undefined;
  return Object.assign(url, { hash: '', username: '', password: '' }).href;
}

/** Turns spans into the list of distinct links. */
export class LinkTable {
  readonly links: Link[] = [];
  private readonly encoding: string;
  /** Whether links are asked for in UTF-8 first, and in the document's own bytes second. */
  private readonly converts: boolean;
  private readonly documentUrl: string | undefined;
  private readonly resolvers = new Map<Scope, Resolver>();
  /** The scopes that had no `<base>` when their first link was resolved. */
  private readonly baseless: Scope[] = [];
  /** The index of the first link to each URL, and of each later variant under a longer key. */
  private readonly indexes = new Map<string, number>();

  constructor(
    private readonly info: DocumentInfo,
    { encoding, isGuessed }: DecodedDocument,
  ) {
    this.encoding = encoding;
    this.converts = Boolean(info.classic && !info.keepBytes && !isGuessed) && encoding !== 'utf-8';
    this.documentUrl = asBase(parseUrl(info.base ?? info.url));
  }

  /** Whether a `<base>` has turned up after links that it governs. */
  get isStale(): boolean {
    return this.baseless.some(({ base }) => base !== undefined);
  }

  /** The index of a span's link, or -1 if it is none. */
  indexOf(span: Span): number {
    const { owner, text } = span;
    const resolver = this.resolverFor(owner.scope);
    if (text === '') {
      // Only hyperlinks follow a <base> out of the document.
      const isHyperlink = span.syntax === 'plain' && owner.role === 'page' && owner.tag !== 'link';
      const stays = owner.scope.base === undefined || resolver.base === this.documentUrl;
      if (!isHyperlink || (stays && !this.info.classic)) return -1;
    }

    const resolved = resolver.resolve(text);
    if (!resolved) return -1;
    const { relative } = resolved;
    const url = this.converts ? escapesToUtf8(resolved.url, this.encoding) : resolved.url;
    const { role, tag } = owner;
    let key = url;
    let index = this.indexes.get(key);
    const first = index === undefined ? undefined : this.links[index];
    if (first && (first.role !== role || first.tag !== tag || first.relative !== relative)) {
      key = `${role} ${relative} ${tag} ${url}`;
      index = this.indexes.get(key);
    }
    if (index === undefined) {
      const link: Link = { url, role, tag: detach(tag), relative };
      if (url !== resolved.url) link.fallbackUrl = resolved.url;
      index = this.links.push(link) - 1;
      this.indexes.set(key, index);
    }
    return index;
  }

  private resolverFor(scope: Scope): Resolver {
    let resolver = this.resolvers.get(scope);
    if (resolver) return resolver;
    let base = scope.parent ? this.resolverFor(scope.parent).base : this.documentUrl;
    if (scope.base !== undefined && this.info.base === undefined && scope.base.length <= MAX_BASE_LENGTH) {
      base = asBase(parseUrl(scope.base, base)) ?? base;
    }
    if (scope.base === undefined) this.baseless.push(scope);
    resolver = new Resolver(base, this.encoding, this.info.classic);
    this.resolvers.set(scope, resolver);
    return resolver;
  }
}

/** The links as they are written, and the table that resolves them. */
export function findSpans(
  document: DecodedDocument,
  info: DocumentInfo,
): { spans: Span[]; table: LinkTable } {
  const spans: Span[] = [];
  scanDocument(document, info, (span) => spans.push(span));
  return { spans, table: new LinkTable(info, document) };
}

/** Finds a document's links as a browser would, and plans how to rewrite them. Accepts any bytes. */
export function findLinks(bytes: Uint8Array, info: DocumentInfo): Scan {
  const document = decodeDocument(bytes, info);
  let table = new LinkTable(info, document);
  let plan = new PlanWriter();
  const add = (span: Span): void => {
    const index = table.indexOf(span);
    if (index >= 0) plan.addLink(span, index);
  };
  // Spans that were kept to the end of a large page would make the heap grow, so each is resolved at once.
  const { obstacles, nofollow } = scanDocument(document, info, add);
  if (table.isStale) {
    const found = findSpans(document, info);
    table = found.table;
    plan = new PlanWriter();
    found.spans.forEach(add);
  }
  return { links: table.links, nofollow, plan: plan.finish(bytes, document, obstacles) };
}
