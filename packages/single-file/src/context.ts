import { matchesIntegrity } from './integrity.js';
import { attributeOf, type Element, type Markup } from './markup.js';
import type { Page } from './page.js';
import type { Resource } from './resource.js';

/** One document on its way into the file: the page, or a frame of it. */
export interface Context {
  page: Page;
  markup: Markup;
  url: string;
  /** What relative URLs resolved against. */
  base: string;
  /** The one that it came in. */
  encoding: string;
  /** The URLs of the documents around it, the page first. */
  parents: readonly string[];
  /** It goes into the `srcdoc` of a frame. */
  isSrcdoc: boolean;
}

/** Fetches the file of a script or a link, and checks its `integrity` in place of the browser. */
export async function fetchChecked(
  element: Element,
  url: string,
  context: Context,
): Promise<Resource | undefined> {
  const { page, markup } = context;
  const resource = await page.get(url, context.url);
  if (!resource) return undefined;
  if (!matchesIntegrity(resource.bytes, attributeOf(element, 'integrity') ?? '')) {
    return page.fail(url, 'CHECKSUM_MISMATCH', 'it does not match the integrity attribute of the page');
  }
  markup.setAttribute(element, 'integrity', undefined);
  markup.setAttribute(element, 'crossorigin', undefined);
  return resource;
}
