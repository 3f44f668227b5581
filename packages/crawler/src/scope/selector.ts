import { type DocumentInfo, decodeText, findLinks, type Link } from '@nget/link-rewriter';
import { load } from 'cheerio/slim';
import { adapter } from 'parse5-htmlparser2-tree-adapter';
import type { Addon, Reading } from '../addon.js';
import type { CrawlEvent } from '../types.js';
import { type Element, type Node, type Tree, treeOf } from './page-tree.js';

/** The URLs of the links to pages that lie in the chosen parts of a document. */
type LinkChooser = (bytes: Uint8Array, info: DocumentInfo) => Set<string>;

/** The pseudo-classes that look at text, or an escape that may spell one. */
const READS_TEXT = /:(?:i?contains|empty|parent|selected|checked)|\\/i;
const POSITION = /:(?:(?:eq|nth|gt|lt)\([^)]*\)|(?:first|last|even|odd)(?![\w-]))/g;
const LINKING = new Set(['a', 'area', 'link', 'meta', 'iframe']);

/** In ASCII, which reads the same in any encoding. */
function tagOf({ name, attribs }: Element): string {
  const escaped = (value: string): string =>
    value.replace(/["&]|[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`);
  const attributes = Object.entries(attribs).filter(([key]) => /^[a-z:-]+$/.test(key));
  return [
    '<',
    name,
    ...attributes.map(([key, value]) => ` ${key}="${escaped(value)}"`),
    '></',
    name,
    '>',
  ].join('');
}

/** The `<base>` of a page and its chosen links, as a page of their own. */
function excerptOf(tree: Tree, chosen: ReadonlySet<Node>): string {
  // Pages repeat their links, and one of each will do.
  const tags = new Set<string>();
  const visit = (node: Node, inside: boolean): void => {
    const counts = inside || chosen.has(node);
    if (adapter.isElementNode(node)) {
      if (node.name === 'base' || (counts && LINKING.has(node.name))) tags.add(tagOf(node));
      if (node.name === 'template') return;
    }
    for (const child of 'children' in node ? node.children : []) visit(child, counts);
  };
  visit(tree, false);
  return [...tags].join('');
}

/** Throws the reason if the selector cannot be used. */
function linkChooser(selector: string): LinkChooser {
  // Each `load` makes a class, which would keep its tree until the next full collection.
  const $ = load('');
  const select = (tree: Tree): Set<Node> => new Set($(tree, undefined, tree).find(selector).toArray());
  if (/^\s*$|[>+~]\s*(,|$)/.test(selector.replace(/\\.|"[^"]*"|'[^']*'/g, '_')))
    throw new Error('it is incomplete');
  select(treeOf('', false));
  // cheerio reads no further than a position that matches nothing.
  $.root().find(selector.replace(POSITION, ':empty'));
  return (bytes, info) => {
    const { text, encoding } = decodeText(bytes, info);
    const tree = treeOf(text, READS_TEXT.test(selector));
    // The scan that found the links resolves these too, so the URLs agree to the letter.
    const charset = encoding.startsWith('utf-16') ? 'utf-8' : encoding;
    const { links } = findLinks(Buffer.from(excerptOf(tree, select(tree))), { ...info, charset });
    return new Set(links.filter(({ role }) => role === 'page').map(({ url }) => url));
  };
}

/** Follows only the links to pages that the selector chooses. Throws a SyntaxError for a bad one. */
export function selectorAddon(selector: string, emit?: (event: CrawlEvent) => void): Addon {
  let choose: LinkChooser;
  try {
    choose = linkChooser(selector);
  } catch (error) {
    throw new SyntaxError(`expected a CSS selector, not "${selector}" (${(error as Error).message})`);
  }
  return {
    onPage(bytes, info): Reading {
      let chosen = new Set<string>();
      try {
        chosen = choose(bytes, info);
      } catch (error) {
        const message = `cannot apply the selector to ${info.url}: ${(error as Error).message}`;
        emit?.({ type: 'failure', code: 'OTHER', message });
      }
      const revised = (link: Link): Link =>
        link.role === 'page' && !chosen.has(link.url) ? { ...link, role: 'reference' } : link;
      return { revise: (links) => links.map(revised) };
    },
  };
}
