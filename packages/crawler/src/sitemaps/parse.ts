import { isUtf8 } from 'node:buffer';
import { constants, gunzipSync } from 'node:zlib';
import { exactUrl, spelled, withoutFragment } from '@nget/http-core/internal';
import { decodeText } from '@nget/link-rewriter';
import { load } from 'cheerio/slim';
import { MAX_DOCUMENT_BYTES } from '../scan/scanner.js';

/** Absolute URLs, without fragments. */
export interface Listing {
  pages: string[];
  sitemaps: string[];
  /** How many entries of a sitemap, or lines of a list, hold no URL. */
  unread: number;
}

/** What is used of cheerio's nodes. */
interface Node {
  name?: string;
  type: string;
  data?: string;
  attribs?: Record<string, string>;
  children?: Node[];
}

/** Enough to see what a file is. */
export const START_BYTES = 8 * 1024;
/** A tree takes memory by its tags, and time by their depth. */
const MAX_TAGS = 4_000_000;
const MAX_NESTING = 256;
const MARKUP =
  /<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<(\/?)([^\s<>/!?]+)(?:[^<>"]|"[^<"]*"){0,2000}>?/gs;
const XML_ROOT = /^(?:\w+:)?(?:urlset|sitemapindex|rss|feed|RDF)$/;

function isGzip(bytes: Buffer): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function textOf(bytes: Buffer): string {
  // As in SVG, it is the XML declaration that names the encoding.
  const fallbackCharset = isUtf8(bytes) ? 'utf-8' : 'windows-1252';
  return decodeText(bytes, { kind: 'svg', url: '', fallbackCharset }).text.trim();
}

function formatOf(text: string): 'xml' | 'text' | undefined {
  if (!text.startsWith('<'))
    return /^[ \t]*https?:\/\/\S/im.test(text.slice(0, START_BYTES)) ? 'text' : undefined;
  for (const [, , name] of text.matchAll(MARKUP)) if (name) return XML_ROOT.test(name) ? 'xml' : undefined;
  return undefined;
}

/** What the first bytes of a file say that it is, if it is a sitemap or a feed. */
export function sniff(start: Buffer): 'xml' | 'text' | undefined {
  try {
    const plain = isGzip(start) ? gunzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH }) : start;
    return formatOf(textOf(plain.subarray(0, START_BYTES)));
  } catch {
    return undefined;
  }
}

function unpacked(bytes: Buffer): Buffer {
  const tooLarge = 'it is larger than the limit of 64 MiB';
  if (bytes.length > MAX_DOCUMENT_BYTES) throw new Error(tooLarge);
  try {
    return isGzip(bytes) ? gunzipSync(bytes, { maxOutputLength: MAX_DOCUMENT_BYTES }) : bytes;
  } catch (error) {
    throw new Error(error instanceof RangeError ? tooLarge : 'its gzip data is damaged');
  }
}

function checkShape(xml: string): void {
  const open: string[] = [];
  let tags = 0;
  for (const [tag, closes, name] of xml.matchAll(MARKUP)) {
    if (++tags > MAX_TAGS) throw new Error(`it has more than ${MAX_TAGS} tags`);
    if (!name || tag.endsWith('/>')) continue;
    if (!closes) open.push(name);
    else if (open.includes(name)) open.length = open.lastIndexOf(name);
    if (open.length > MAX_NESTING) throw new Error(`its elements nest more than ${MAX_NESTING} deep`);
  }
}

/** The children that have the parent's prefix or none. Others, such as `image:loc`, are extensions. */
function childrenOf(parent: Node, name: string): Node[] {
  const prefixed = (parent.name ?? '').replace(/[^:]*$/, name);
  return (parent.children ?? []).filter((child) => child.name === name || child.name === prefixed);
}

function contentOf({ type, data, children = [] }: Node): string {
  return type === 'text' ? (data as string) : children.map(contentOf).join('');
}

function resolved(text: string | undefined, base: string): string | undefined {
  if (!text?.trim() || !URL.canParse(text.trim(), base)) return undefined;
  return withoutFragment(spelled(exactUrl(text.trim(), base)));
}

function baseOf({ attribs }: Node, outer: string): string {
  return resolved(attribs?.['xml:base'], outer) ?? outer;
}

function atomLinks(entry: Node, base: string): (string | undefined)[] {
  return childrenOf(entry, 'link')
    .filter(({ attribs }) => (attribs?.rel ?? 'alternate') === 'alternate')
    .map((link) => resolved(link.attribs?.href, baseOf(link, baseOf(entry, base))));
}

function rssLink(item: Node, base: string): string | undefined {
  const permalinks = childrenOf(item, 'guid').filter(
    (guid) => guid.attribs?.isPermaLink !== 'false' && /^\s*https?:/i.test(contentOf(guid)),
  );
  return resolved([...childrenOf(item, 'link'), ...permalinks].map(contentOf).find(Boolean), base);
}

function parseXml(xml: string, url: string): Listing {
  checkShape(xml);
  const root = load(xml, { xml: true }).root().children()[0] as Node;
  const base = baseOf(root, url);
  const locations = (name: string): (string | undefined)[] =>
    childrenOf(root, name).flatMap((each) => {
      const locs = childrenOf(each, 'loc');
      return locs.length > 0 ? locs.map((loc) => resolved(contentOf(loc), base)) : [undefined];
    });
  const [urls, sitemaps] = [locations('url'), locations('sitemap')];
  // RSS 2 has its items in the channel, and RSS 1 beside it.
  const items = [root, ...childrenOf(root, 'channel')].flatMap((parent) => childrenOf(parent, 'item'));
  const pages = [
    ...urls,
    ...items.map((item) => rssLink(item, base)),
    ...childrenOf(root, 'entry').flatMap((entry) => atomLinks(entry, base)),
  ];
  return {
    pages: pages.filter((page) => page !== undefined),
    sitemaps: sitemaps.filter((sitemap) => sitemap !== undefined),
    unread: [...urls, ...sitemaps].filter((each) => each === undefined).length,
  };
}

/** Reads a sitemap, an index of sitemaps, a feed or a list of URLs, gzipped or not. Throws the reason if it cannot. */
export function parseListing(bytes: Buffer, url: string): Listing {
  const text = textOf(unpacked(bytes));
  const format = formatOf(text);
  if (format === 'xml') return parseXml(text, url);
  if (!format && text !== '') throw new Error('it is not a sitemap, a feed or a list of URLs');
  const lines = text.split(/[\r\n]+/).filter((line) => /^\s*[^\s#]/.test(line));
  const pages = lines.flatMap((line) => (/^\s*https?:\/\//i.test(line) && resolved(line, url)) || []);
  return { pages, sitemaps: [], unread: lines.length - pages.length };
}
