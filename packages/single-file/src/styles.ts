import { findLinks } from '@nget/link-rewriter';
import { outlineOf } from './css-outline.js';
import { flattenImport } from './flatten.js';
import { MAX_IMPORT_DEPTH } from './limits.js';
import { detach, replaceLinks } from './links.js';
import type { Page } from './page.js';
import { dataUrl, type Resource, textUrl } from './resource.js';

/** The document or stylesheet that some CSS stands in, or is loaded by. */
export interface Owner {
  url: string;
  encoding: string;
  /** The URLs of the stylesheets on the way here. */
  sheets?: readonly string[];
}

/** The encoding that a file without one takes from its owner. For Unicode, a guess from the bytes does better. */
export function inheritedEncoding({ encoding }: Owner): string | undefined {
  return encoding.startsWith('utf-') ? undefined : encoding;
}

/** The rules that an `@import` brings. One that fails or closes a cycle brings none. */
async function importedBy(rule: string, owner: Owner, page: Page): Promise<string | undefined> {
  const { sheets = [] } = owner;
  const url = findLinks(Buffer.from(rule), { kind: 'css', url: owner.url }).links[0]?.url;
  if (url === undefined) return undefined;
  const resource =
    sheets.length < MAX_IMPORT_DEPTH
      ? await page.get(url, owner.url)
      : page.fail(url, 'OTHER', `imports are nested deeper than the limit of ${MAX_IMPORT_DEPTH}`);
  return resource && !sheets.includes(resource.url) ? inlineSheet(resource, owner, page) : '';
}

/** Makes CSS whose links are absolute stand alone. */
export async function inlineCss(written: string, owner: Owner, page: Page): Promise<string> {
  const css = written.replace(/^@charset\s*["'][^"']*["'];/, '');
  const info = { kind: 'css', url: owner.url } as const;
  const { imports } = outlineOf(css);
  const embedFiles = (text: string): Promise<string> =>
    replaceLinks(text, info, page, async ({ url }) => {
      const resource = await page.get(url, owner.url);
      return resource && dataUrl(resource);
    });
  const embedImport = async (rule: string): Promise<{ rule: string; imported?: string; flat?: string }> => {
    const imported = await importedBy(rule, owner, page);
    return { rule, imported, flat: imported === undefined ? undefined : await flattenImport(rule, imported) };
  };

  const starts = [0, ...imports.map(({ end }) => end)];
  const [between, embedded] = await Promise.all([
    Promise.all(starts.map((start, index) => embedFiles(css.slice(start, imports[index]?.start)))),
    Promise.all(imports.map(({ start, end }) => embedImport(css.slice(start, end)))),
  ]);
  // An import counts only before other rules, so either all are flattened or all stay, with data: URLs.
  const flattens = embedded.every(({ flat }, index) => flat !== undefined && imports[index]?.isLeading);
  const rules = await Promise.all(
    embedded.map(async ({ rule, imported = '', flat }) =>
      flattens ? flat : replaceLinks(rule, info, page, () => textUrl('text/css', imported)),
    ),
  );
  return between.map((text, index) => text + (rules[index] ?? '')).join('');
}

/** The text of a stylesheet with all that it imports and embeds. */
export async function inlineSheet(sheet: Resource, owner: Owner, page: Page): Promise<string> {
  const { url, bytes, charset } = sheet;
  page.expand(bytes.length);
  const info = { kind: 'css', url, charset, fallbackCharset: inheritedEncoding(owner) } as const;
  const { text, encoding } = detach(bytes, info, page);
  return inlineCss(text, { url, encoding, sheets: [...(owner.sheets ?? []), url] }, page);
}
