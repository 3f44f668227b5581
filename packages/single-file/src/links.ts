import { type DocumentInfo, decodeText, findLinks, type Link, rewriteLinks } from '@nget/link-rewriter';
import type { Page } from './page.js';

/** A document in Unicode with absolute links. It no longer depends on its URL, its `<base>` or its encoding. */
export function detach(bytes: Buffer, info: DocumentInfo, page: Page): { text: string; encoding: string } {
  const { links, plan } = findLinks(bytes, info);
  const absolute = rewriteLinks(bytes, plan, links, { always: true, beforeSplice: page.size.spend });
  return decodeText(absolute, info);
}

/** Gives each link of a text the URL that `replace` finds for it, if it finds one. */
export async function replaceLinks(
  text: string,
  info: DocumentInfo,
  page: Page,
  replace: (link: Link) => Promise<string | undefined> | string | undefined,
): Promise<string> {
  // The BOM outranks any encoding that the text declares.
  const bytes = Buffer.from(`\ufeff${text}`);
  const { links, plan } = findLinks(bytes, info);
  const urls = await Promise.all(links.map(async (link) => replace(link)));
  const targets = urls.map((url) => (url === undefined ? undefined : { url }));
  const { buffer, byteOffset, length } = rewriteLinks(bytes, plan, targets, {
    beforeSplice: page.size.spend,
  });
  return Buffer.from(buffer, byteOffset, length).toString().slice(1);
}
