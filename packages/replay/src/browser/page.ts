import { Parser } from 'htmlparser2';
import { GUARD_PATH, HINTS } from './guard.js';

type Attributes = Record<string, string>;

interface Tag {
  name: string;
  attributes: Attributes;
  start: number;
  end: number;
}

const MAX_PAGE_BYTES = 64 * 1024 * 1024;
const XML = /^\s*(application\/xhtml\+xml|image\/svg\+xml)\b/i;
/** What a browser would take for a page if it came without a type. */
const LOOKS_LIKE_HTML = /^(\xef\xbb\xbf)?\s*<(!doctype html|!--|[a-z][a-z\d]*[\s>])/i;
const WATCHED = /^(script|link|meta|base|i?frame|embed|object)$/;

export function isMarkup(type: string | undefined, size: number): boolean {
  return size <= MAX_PAGE_BYTES && (!type || /^\s*text\/html\b/i.test(type) || XML.test(type));
}

/** The tags that may need a change, and the place before which nothing can run or load. */
function scan(text: string, xmlMode: boolean): { tags: Tag[]; top: number } {
  const tags: Tag[] = [];
  let top = text.startsWith('\xef\xbb\xbf') ? 3 : 0;
  let begun = false;
  const parser: Parser = new Parser(
    {
      onprocessinginstruction(): void {
        if (!begun) top = parser.endIndex + 1;
      },
      onopentag(name: string, attributes: Attributes): void {
        const end = parser.endIndex + 1;
        if (!begun && (xmlMode || name === 'html' || name === 'head')) top = end;
        begun ||= xmlMode || name !== 'html';
        // The parser's own start is off after some declarations.
        if (WATCHED.test(name))
          tags.push({ name, attributes, start: text.indexOf('<', parser.startIndex), end });
      },
    },
    { xmlMode, decodeEntities: false },
  );
  parser.end(text);
  return { tags, top };
}

/**
 * A page as a browser gets it: with the guard as its first script, and without what would act before the guard could.
 * Scripts and styles are never changed, so their integrity attributes hold.
 */
export function preparePage(
  served: Buffer,
  servedType: string | undefined,
  url: URL,
  localUrl: (url: URL) => string,
): { bytes: Buffer; type: string | undefined } {
  const wide = { fffe: 'utf-16le', feff: 'utf-16be' }[served.toString('hex', 0, 2)];
  const text = (wide ? Buffer.from(`\ufeff${new TextDecoder(wide).decode(served)}`) : served).toString(
    'latin1',
  );
  if (!servedType && !LOOKS_LIKE_HTML.test(text)) return { bytes: served, type: servedType };
  const type = servedType ?? 'text/html';
  const isXml = XML.test(type);
  const { tags, top } = scan(text, isXml);
  // A root element that closes itself has no room for a script, and no links.
  if (isXml && text[top - 2] === '/') return { bytes: served, type };
  const scripts = tags
    .filter(({ name }) => name === 'script')
    .map(({ attributes }) => attributes.type?.toLowerCase());
  // Not every browser takes a second import map.
  const mapsModules = scripts.includes('module') && !scripts.includes('importmap');

  /** Values are kept as they were written, entities and all, so only the origin is replaced. */
  function moved(value: string | undefined, onlyOwn: boolean): string | undefined {
    const [, origin, rest = ''] = /^\s*((?:https?:)?\/\/[^/?#\s]+)\/?(.*)$/is.exec(value ?? '') ?? [];
    const root = origin === undefined ? null : URL.parse(origin, url.href);
    if (!root || rest.startsWith('/') || (onlyOwn && root.origin !== url.origin)) return undefined;
    return localUrl(root) + rest;
  }

  function changesOf({ name, attributes }: Tag): Record<string, string | undefined> {
    const {
      src,
      href,
      data,
      rel = '',
      content = '',
      type: kind = '',
      'http-equiv': header = '',
    } = attributes;
    if (name === 'base') return { href: moved(href, true) };
    if (name === 'object') return { data: moved(data, false) };
    if (name === 'link' && rel.search(HINTS) >= 0) return { rel: rel.replace(HINTS, '') };
    if (name === 'link') return mapsModules && rel === 'modulepreload' ? { href: moved(href, true) } : {};
    if (name === 'script' && /^speculationrules$/i.test(kind)) return { type: 'text/plain' };
    if (name === 'script') return mapsModules && /^module$/i.test(kind) ? { src: moved(src, true) } : {};
    if (name !== 'meta') return { src: moved(src, false) };
    // The site's policy names the site, which is not where its files now come from.
    if (/^content-security-policy$/i.test(header)) return { 'http-equiv': '' };
    const [, delay, target] = /^([\d.\s]*[;,]\s*(?:url\s*=\s*)?['"]?)(.*)$/is.exec(content) ?? [];
    const local = /^refresh$/i.test(header) ? moved(target, false) : undefined;
    return { content: local && delay + local };
  }

  const marks = `${isXml ? ' xmlns="http://www.w3.org/1999/xhtml"' : ''}${mapsModules ? ' data-modules=""' : ''}`;
  let page = `${text.slice(0, top)}<script src="${GUARD_PATH}"${marks}></script>`;
  let reached = top;
  for (const tag of tags) {
    const changes = Object.entries(changesOf(tag)).filter(([, value]) => value !== undefined);
    if (changes.length === 0 || tag.start < reached) continue;
    const attributes = Object.entries<string>({
      ...tag.attributes,
      ...(Object.fromEntries(changes) as Attributes),
    });
    const written = attributes
      .map(([name, value]) => ` ${name}="${value.replaceAll('"', '&quot;')}"`)
      .join('');
    page += `${text.slice(reached, tag.start)}<${tag.name}${written}${text[tag.end - 2] === '/' ? '/' : ''}>`;
    reached = tag.end;
  }
  return { bytes: Buffer.from(page + text.slice(reached), 'latin1'), type };
}
