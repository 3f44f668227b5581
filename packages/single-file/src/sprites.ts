import type { Context } from './context.js';
import { largerThan, MAX_MARKUP_BYTES } from './limits.js';
import { detach } from './links.js';
import { attributeOf, type Element, escapeMarkup, hrefName, isSvg, Markup, textOf } from './markup.js';
import { remoteUrl } from './page.js';

interface Sprite {
  /** The root has the empty id too. */
  byId: Map<string, Element>;
  styles: Element[];
}

/** A browser runs and shows none of these through `<use>`. */
const LEFT_OUT = /^(?:script|style|foreignObject|metadata)$|[^a-zA-Z]/;
/** Handlers never run in a sprite, and other prefixes belong to editors. */
const KEPT_ATTRIBUTE = /^(?!on)[a-z][\w-]*$/i;
const LOCAL_URL = /(url\(\s*["']?#)([^\s"')]+)/gi;
const MAX_DEPTH = 256;

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

function outermostSvg(element: Element): Element {
  let outer = element;
  while (outer.parentNode && 'tagName' in outer.parentNode && isSvg(outer.parentNode))
    outer = outer.parentNode;
  return outer;
}

/** The parts of one sprite that one drawing uses, under ids that cannot clash with the page's. */
class Excerpt {
  readonly #sprite: Sprite;
  readonly #prefix: string;
  readonly #wanted = new Set<Element>();

  constructor(sprite: Sprite, prefix: string) {
    this.#sprite = sprite;
    this.#prefix = prefix;
  }

  /** Takes in an element, and returns its new id. */
  want(id: string): string {
    const element = this.#sprite.byId.get(id);
    if (element) this.#wanted.add(element);
    return this.#prefix + (id || (element && attributeOf(element, 'id')) || '');
  }

  toString(): string {
    const styles = this.#sprite.styles.map((style) => this.#style(textOf(style)));
    const texts = new Map<Element, string>();
    // Printing adds what an element refers to, and the loop meets that too.
    for (const element of this.#wanted) texts.set(element, this.#print(element, 0));
    const outer = [...texts].filter(([element]) => !this.#isInsideWanted(element)).map(([, text]) => text);
    return `<defs>${styles.join('')}${outer.join('')}</defs>`;
  }

  #isInsideWanted({ parentNode }: Element): boolean {
    if (!parentNode || !('tagName' in parentNode)) return false;
    return this.#wanted.has(parentNode) || this.#isInsideWanted(parentNode);
  }

  #relinked(value: string): string {
    return value.replace(LOCAL_URL, (_, start: string, id: string) => start + this.want(decoded(id)));
  }

  /** The rules would reach the whole page, so each selector is narrowed to the copied elements. */
  #style(css: string): string {
    const narrow = (selector: string): string =>
      `${selector.trim().replace(/#(?=[\w-])/g, `#${this.#prefix}`)}:where([data-sprite="${this.#prefix}"])`;
    const narrowed = this.#relinked(css.replace(/\/\*.*?(?:\*\/|$)/gs, '')).replace(/[^{};]+\{?/g, (part) =>
      !part.endsWith('{') || /^\s*(?:@|from\b|to\b|[\d.]+%)/.test(part)
        ? part
        : `${part.slice(0, -1).split(',').map(narrow).join()}{`,
    );
    return `<style>${escapeMarkup(narrowed)}</style>`;
  }

  #print(element: Element, depth: number): string {
    const { tagName, attrs, childNodes } = element;
    if (!isSvg(element) || LEFT_OUT.test(tagName) || depth > MAX_DEPTH) return '';
    const values = new Map<string, string>();
    for (const { name, prefix, value } of attrs) {
      if (KEPT_ATTRIBUTE.test(name) && !prefix) values.set(name, this.#relinked(value));
    }
    const href = attributeOf(element, hrefName(element));
    if (href) values.set('href', href.startsWith('#') ? `#${this.want(decoded(href.slice(1)))}` : href);
    if (values.has('id') || depth === 0) values.set('id', this.#prefix + (attributeOf(element, 'id') ?? ''));
    if (this.#sprite.styles.length > 0) values.set('data-sprite', this.#prefix);
    const written = [...values].map(([name, value]) => ` ${name}="${escapeMarkup(value)}"`);
    const content = childNodes.map((node) => {
      if ('tagName' in node) return this.#print(node, depth + 1);
      return 'value' in node ? escapeMarkup(node.value) : '';
    });
    return `<${tagName}${written.join('')}>${content.join('')}</${tagName}>`;
  }
}

async function readSprite(url: string, { page, url: from }: Context): Promise<Sprite | undefined> {
  const resource = await page.get(url, from);
  if (!resource) return undefined;
  if (resource.bytes.length > MAX_MARKUP_BYTES)
    return page.fail(url, 'OTHER', `it is ${largerThan(MAX_MARKUP_BYTES)}`);
  const { text } = detach(
    resource.bytes,
    { kind: 'svg', url: resource.url, charset: resource.charset },
    page,
  );
  const elements = new Markup(text).elements.filter(isSvg);
  if (!elements[0]) return page.fail(url, 'OTHER', 'it is not an SVG file');
  const byId = new Map(elements.toReversed().map((element) => [attributeOf(element, 'id') ?? '', element]));
  return { byId: byId.set('', elements[0]), styles: elements.filter(({ tagName }) => tagName === 'style') };
}

/**
 * `<use>` takes no data: URL, so what it refers to is copied into the drawing that holds it. Each drawing gets its own
 * copy, since one in a hidden drawing or in a template would not serve the others.
 */
export async function inlineSprites(context: Context): Promise<void> {
  const { markup, page } = context;
  const uses = markup.elements.flatMap((element) => {
    const link =
      element.tagName === 'use' && isSvg(element) ? attributeOf(element, hrefName(element)) : undefined;
    const url = remoteUrl(link);
    return link && url && url !== context.url
      ? [{ element, url, id: decoded(new URL(link).hash.slice(1)) }]
      : [];
  });
  const urls = [...new Set(uses.map(({ url }) => url))];
  const sprites = new Map(
    await Promise.all(urls.map(async (url) => [url, await readSprite(url, context)] as const)),
  );

  const drawings = new Map<Element, Map<string, Excerpt>>();
  for (const { element, url, id } of uses) {
    const sprite = sprites.get(url);
    if (!sprite) continue;
    const drawing = outermostSvg(element);
    const excerpts = drawings.get(drawing) ?? new Map<string, Excerpt>();
    const excerpt = excerpts.get(url) ?? new Excerpt(sprite, page.newPrefix());
    drawings.set(drawing, excerpts.set(url, excerpt));
    const name = hrefName(element);
    markup.setAttribute(element, name, `#${excerpt.want(id)}`);
    if (name === 'href') markup.setAttribute(element, 'xlink:href', undefined);
  }
  for (const [{ sourceCodeLocation: place }, excerpts] of drawings) {
    const text = [...excerpts.values()].join('');
    page.size.spend(text.length);
    // Last, so that scripts and selectors still find the first child.
    markup.insert(place?.endTag?.startOffset ?? place?.startTag?.endOffset ?? 0, text);
  }
}
