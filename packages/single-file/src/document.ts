import { type DocumentInfo, decodeText, type Link } from '@nget/link-rewriter';
import type { Context } from './context.js';
import { largerThan, MAX_FRAME_DEPTH, MAX_MARKUP_BYTES } from './limits.js';
import { detach, replaceLinks } from './links.js';
import { attributeOf, type Element, hrefName, isSvg, keywordOf, Markup, textOf } from './markup.js';
import { Modules } from './modules.js';
import { remoteUrl } from './page.js';
import { dataUrl, isHtml, isMarkup, type Resource, textUrl } from './resource.js';
import { inlineScript } from './script-elements.js';
import { inlineSprites } from './sprites.js';
import { inlineLink, inlineStyle } from './style-elements.js';
import { inlineSheet } from './styles.js';
import { xhtmlToHtml } from './xhtml.js';

/** Lets the file use all that it holds, and keeps its scripts from making requests. */
const POLICY = "default-src data: blob: 'unsafe-inline' 'unsafe-eval'";
const HEAD = `<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${POLICY}">`;
/** Browsers look for the charset in the first 1,024 bytes. */
const MAX_BYTES_BEFORE_HEAD = 1000;
/** These would misstate the encoding, block what is inlined, or leave the page. */
const DROPPED_HEADER = /^(?:content-type|content-security-policy(?:-report-only)?|refresh)$/;
const FRAME_TAG = /^(?:i?frame|object|embed)$/;
const TOO_DEEP = `frames are nested deeper than the limit of ${MAX_FRAME_DEPTH}`;
const FOREIGN_SANDBOX = 'allow-scripts allow-forms allow-modals allow-popups';

function baseOf(bytes: Buffer, info: DocumentInfo): string {
  if (info.base) return info.base;
  const { text } = decodeText(bytes, info);
  const elements = /<base[\s/]/i.test(text) ? new Markup(text).elements : [];
  const hrefs = elements.map((element) =>
    element.tagName === 'base' ? attributeOf(element, 'href') : undefined,
  );
  return remoteUrl(URL.parse(hrefs.find((href) => href !== undefined) ?? '', info.url)?.href) ?? info.url;
}

/** The document of a frame with all that it embeds. A frame that holds one of its own parents stays empty. */
async function inlineFrame(
  url: string,
  frame: Resource,
  context: Context,
  isSrcdoc: boolean,
): Promise<string | undefined> {
  const { page } = context;
  const parents = [...context.parents, context.url];
  if (parents.includes(frame.url)) return '';
  if (frame.bytes.length > MAX_MARKUP_BYTES)
    return page.fail(url, 'OTHER', `it is ${largerThan(MAX_MARKUP_BYTES)}`);
  if (parents.length > MAX_FRAME_DEPTH) return page.fail(url, 'OTHER', TOO_DEEP);
  page.expand(frame.bytes.length);
  return inlineDocument(frame, { page, parents, isSrcdoc });
}

/** A page goes into `srcdoc`, which has no limit on its length. Anything else is left for a data: URL. */
async function inlineIframe(element: Element, context: Context): Promise<void> {
  const { markup, page } = context;
  const written = attributeOf(element, 'srcdoc');
  if (written !== undefined) {
    const parents = [...context.parents, context.url];
    markup.setAttribute(element, 'src', undefined);
    if (parents.length > MAX_FRAME_DEPTH) return page.fail(context.url, 'OTHER', TOO_DEEP);
    page.expand(written.length);
    return markup.setAttribute(
      element,
      'srcdoc',
      await inlineMarkup(written, 'html', { ...context, parents, isSrcdoc: true }),
    );
  }
  const url = remoteUrl(attributeOf(element, 'src'));
  const frame = url && (await page.getDocument(url, context.url));
  const text = frame && isHtml(frame.type) ? await inlineFrame(url, frame, context, true) : undefined;
  if (!frame || text === undefined) return;
  markup.setAttribute(element, 'src', undefined);
  markup.setAttribute(element, 'srcdoc', text);
  if (new URL(frame.url).origin === new URL(context.url).origin) return;
  // `srcdoc` shares the origin of the page, which this frame did not.
  const sandbox = attributeOf(element, 'sandbox')?.replace(/allow-same-origin/gi, '') ?? FOREIGN_SANDBOX;
  markup.setAttribute(element, 'sandbox', sandbox);
}

/** Keeps a link to a place in the document itself inside the file. */
function keepLocal(element: Element, { markup, url, isSrcdoc }: Context): void {
  const name = hrefName(element);
  const link = attributeOf(element, name) ?? '';
  const fragment = link.startsWith(`${url}#`) ? link.slice(url.length) : link;
  // In `srcdoc`, a bare fragment would resolve against the page around it.
  const local = isSrcdoc && element.tagName !== 'use' ? `about:srcdoc${fragment}` : fragment;
  if (fragment.startsWith('#') && local !== link) markup.setAttribute(element, name, local);
}

async function inlineElement(element: Element, context: Context, modules: Modules): Promise<void> {
  const { markup, encoding } = context;
  switch (element.tagName) {
    case 'script':
      return inlineScript(element, context, modules);
    case 'style':
      return inlineStyle(element, context);
    case 'link':
      return inlineLink(element, context);
    case 'iframe':
      return isSvg(element) ? undefined : inlineIframe(element, context);
    case 'a':
    case 'area':
    case 'use':
      return keepLocal(element, context);
    case 'meta':
      if (keywordOf(element, 'charset') || DROPPED_HEADER.test(keywordOf(element, 'http-equiv')))
        markup.replace(element, '');
      return;
    case 'form':
      // The server still expects its own encoding.
      if (!encoding.startsWith('utf-') && !keywordOf(element, 'accept-charset'))
        markup.setAttribute(element, 'accept-charset', encoding);
      return;
  }
}

/** The data: URL for a link that needs no change to its element. */
async function embed({ url, role, tag }: Link, context: Context): Promise<string | undefined> {
  const { page } = context;
  // The links left in scripts are keys of the import map.
  if (role !== 'requisite' || tag === 'script' || page.hasFailed(url)) return undefined;
  const isFrame = FRAME_TAG.test(tag);
  const resource = await (isFrame ? page.getDocument(url, context.url) : page.get(url, context.url));
  if (!resource) return undefined;
  if (tag === 'xml-stylesheet') return textUrl('text/css', await inlineSheet(resource, context, page));
  if (tag === 'use' && resource.type === 'image/svg+xml') {
    return page.fail(url, 'OTHER', 'a sprite that another sprite or a style refers to cannot be inlined');
  }
  // An SVG file that is shown as an image loads nothing, so it is taken as it is.
  if (!isFrame || !isMarkup(resource.type)) return dataUrl(resource);
  const text = await inlineFrame(url, resource, context, false);
  return text === undefined ? undefined : textUrl(isHtml(resource.type) ? 'text/html' : resource.type, text);
}

async function inlineMarkup(
  text: string,
  kind: 'html' | 'svg',
  place: Omit<Context, 'markup'>,
): Promise<string> {
  const markup = new Markup(text);
  const context = { ...place, markup };
  const { page, url, base, parents } = context;
  const maps = markup.elements.filter(
    (element) => element.tagName === 'script' && keywordOf(element, 'type') === 'importmap',
  );
  const modules = new Modules(maps.map(textOf), base, page);
  await Promise.all([
    inlineSprites(context),
    ...markup.elements.map((element) => inlineElement(element, context, modules)),
  ]);
  const importMap = await modules.toElement();
  if (kind === 'html') markup.insert(markup.headStart, (parents.length === 0 ? HEAD : '') + importMap);
  else if (importMap) page.fail(url, 'OTHER', 'the modules of an SVG file cannot be inlined');
  const inlined = await replaceLinks(markup.toString(), { kind, url }, page, (link) => embed(link, context));
  const hidesCharset =
    parents.length === 0 && Buffer.byteLength(text.slice(0, markup.headStart)) > MAX_BYTES_BEFORE_HEAD;
  return hidesCharset ? `\ufeff${inlined}` : inlined;
}

/** An HTML, XHTML or SVG document with all that it embeds, to be written as UTF-8. XHTML becomes HTML. */
export function inlineDocument(
  { url, type, charset, bytes }: Resource,
  place: Pick<Context, 'page' | 'parents' | 'isSrcdoc'>,
  reading: Pick<DocumentInfo, 'base' | 'fallbackCharset'> = {},
): Promise<string> {
  const isXhtml = type === 'application/xhtml+xml';
  const kind = isHtml(type) ? 'html' : 'svg';
  // XHTML names its encoding as SVG does.
  const encodingOfXml = isXhtml ? decodeText(bytes, { kind: 'svg', url, charset }).encoding : undefined;
  const info = { ...reading, kind, url, charset: encodingOfXml ?? charset } as const;
  const { text, encoding } = detach(bytes, info, place.page);
  const source = isXhtml ? xhtmlToHtml(text) : text.replace(/^<\?xml\s[^>]*>/, '');
  return inlineMarkup(source, kind, { ...place, url, base: baseOf(bytes, info), encoding });
}
