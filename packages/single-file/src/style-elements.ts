import { type Context, fetchChecked } from './context.js';
import { attributeOf, type Element, escapeMarkup, isSvg, keywordOf, textOf } from './markup.js';
import { remoteUrl } from './page.js';
import { textUrl } from './resource.js';
import { inlineCss, inlineSheet } from './styles.js';

/** Relations that make a browser fetch or connect, and add nothing to what it shows. */
const HINT =
  /^(?:(?:module)?preload|prefetch|prerender|preconnect|dns-prefetch|subresource|manifest|compression-dictionary)$/;
/** The attributes of a link that `<style>` has too, and those that it can do without. */
const SHARED = /^(?:media|title|id|class|data-[\w-]+)$/;
const DISPENSABLE = /^(?:rel|href|type|as|charset|integrity|crossorigin|referrerpolicy|fetchpriority|nonce)$/;

/** In CSS `\/` is a slash. All end tags are broken, since the style may stand in `<noscript>`. */
function styleText(css: string): string {
  return css.replaceAll('</', '<\\/');
}

export async function inlineStyle(element: Element, context: Context): Promise<void> {
  const written = textOf(element);
  const css = await inlineCss(written, context, context.page);
  if (css !== written)
    context.markup.setContent(element, isSvg(element) ? escapeMarkup(css) : styleText(css));
}

async function inlineSheetLink(element: Element, isPlain: boolean, context: Context): Promise<void> {
  const { markup, page } = context;
  const url = remoteUrl(attributeOf(element, 'href'));
  const sheet = url && (await fetchChecked(element, url, context));
  if (!sheet) return;
  const css = await inlineSheet(sheet, context, page);
  const attributes = element.attrs.filter(({ name }) => !DISPENSABLE.test(name));
  if (isPlain && !isSvg(element) && attributes.every(({ name }) => SHARED.test(name))) {
    const written = attributes.map(({ name, value }) => ` ${name}="${escapeMarkup(value)}"`);
    markup.replace(element, `<style${written.join('')}>${styleText(css)}</style>`);
  } else {
    markup.setAttribute(element, 'href', textUrl('text/css', css));
  }
}

export async function inlineLink(element: Element, context: Context): Promise<void> {
  const relations = keywordOf(element, 'rel').split(/\s+/);
  const kept = relations.filter((relation) => !HINT.test(relation));
  // Its handler turns it into a stylesheet, a common way to load one late.
  const isLateSheet = keywordOf(element, 'as') === 'style' && attributeOf(element, 'onload') !== undefined;
  if (kept.includes('stylesheet') || isLateSheet) {
    return inlineSheetLink(element, kept.join() === 'stylesheet', context);
  }
  if (kept.length === 0) context.markup.replace(element, '');
  else if (kept.length < relations.length) context.markup.setAttribute(element, 'rel', kept.join(' '));
}
