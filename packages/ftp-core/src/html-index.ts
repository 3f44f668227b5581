import { unescape as percentDecode } from 'node:querystring';
import type { Listing, ListingEntry } from './types.js';

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function row({ name, url, kind, size, modified, target }: ListingEntry): string {
  const link = `<a href="${escaped(url.href)}">${escaped(name)}${kind === 'folder' ? '/' : ''}</a>`;
  const leadsTo = target ? ` → ${escaped(target)}` : '';
  return `<tr><td>${link}${leadsTo}<td>${kind === 'file' ? size : ''}<td>${escaped(modified)}\n`;
}

/** A folder as a page. Its links are absolute, so that they work from a saved copy. */
export function htmlIndex(folder: URL, { entries, problem }: Listing): Buffer {
  const title = escaped(`Index of ${percentDecode(folder.pathname)} on ${folder.host}`);
  const head = `<!doctype html>\n<meta charset="utf-8">\n<title>${title}</title>\n<h1>${title}</h1>\n`;
  const warning = problem ? `<p>${escaped(problem)}</p>\n` : '';
  return Buffer.from(
    `${head}${warning}<table>\n<tr><th>Name<th>Bytes<th>Changed\n${entries.map(row).join('')}</table>\n`,
  );
}
