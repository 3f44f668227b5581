import { decodeText } from '@nget/link-rewriter';
import { type Context, fetchChecked } from './context.js';
import { attributeOf, type Element, escapeMarkup, hrefName, isSvg, keywordOf, textOf } from './markup.js';
import type { Modules } from './modules.js';
import { remoteUrl } from './page.js';
import { type Resource, textUrl } from './resource.js';
import { inheritedEncoding } from './styles.js';

const CLASSIC_TYPE = /^(?:|(?:text|application)\/(?:x-)?(?:java|ecma|j|live)script[\d.]*)$/;

function classicText({ url, bytes, charset }: Resource, element: Element, context: Context): string {
  const fallbackCharset = attributeOf(element, 'charset') ?? inheritedEncoding(context);
  // The kind `js` is for modules, which are always UTF-8. A classic script is decoded as a stylesheet is.
  return decodeText(bytes, { kind: 'css', url, charset, fallbackCharset }).text;
}

async function linkInlineScript(
  element: Element,
  { markup, base }: Context,
  modules: Modules,
): Promise<void> {
  const source = textOf(element);
  const linked = await modules.link(source, base);
  if (linked !== source) markup.setContent(element, isSvg(element) ? escapeMarkup(linked) : linked);
}

/** A script keeps its `src`, as a data: URL, so it runs when it did: `defer` and `async` mean nothing without one. */
export async function inlineScript(element: Element, context: Context, modules: Modules): Promise<void> {
  const { markup, page } = context;
  const type = keywordOf(element, 'type');
  if (type === 'importmap' || type === 'speculationrules') return markup.replace(element, '');
  const runs = type === 'module' || CLASSIC_TYPE.test(type);
  const name = isSvg(element) ? hrefName(element) : 'src';
  const link = attributeOf(element, name);
  if (link === undefined) return runs ? linkInlineScript(element, context, modules) : undefined;
  const url = remoteUrl(link);
  const resource = url && (await fetchChecked(element, url, context));
  if (!resource) return;

  let source: string;
  if (type === 'module') source = `import ${JSON.stringify(modules.add(url, context.url))};`;
  else source = await modules.link(classicText(resource, element, context), resource.url);
  const inlined = textUrl(runs ? 'text/javascript' : resource.type, source);
  page.size.spend(inlined.length);
  markup.setAttribute(element, name, inlined);
}
