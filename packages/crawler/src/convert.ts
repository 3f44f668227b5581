import { readFileSync, statSync } from 'node:fs';
import { dirname, posix, relative, sep } from 'node:path';
import { replaceFile } from '@nget/downloader';
import { findLinks, rewriteLinks, type Target } from '@nget/link-rewriter';
import type { Names } from './names.js';
import { originalPath } from './originals.js';
import type { CrawlState } from './state.js';
import { type Document, type Entry, finalOf } from './url-table.js';

/** The way from the folder of one file to another file. Both paths start at the output folder. */
function relativePath(from: string, to: string, names: Names): string {
  if (from.startsWith('../'))
    return relative(dirname(names.absolute(from)), names.absolute(to)).replaceAll(sep, '/');
  let shared = 0;
  for (let index = 0; index < from.length && from[index] === to[index]; index++) {
    if (from[index] === '/') shared = index + 1;
  }
  return '../'.repeat(from.slice(shared).split('/').length - 1) + to.slice(shared);
}

/** Rewrites the links of a saved document. Returns whether that changed it. */
export function convertLinks(
  entry: Entry,
  { info, edges, plan, original }: Document,
  state: CrawlState,
): boolean {
  const { names, table, settings } = state;
  const path = entry.path as string;
  const file = names.absolute(path);
  const targets = Array.from(edges, (edge): Target => {
    const linked = table.targetOf(edge);
    const final = finalOf(linked);
    const saved = settings.links !== 'absolute' && final.state === 'done' ? final.path : undefined;
    if (settings.links === 'names') return saved === undefined ? undefined : { name: posix.basename(saved) };
    return saved === undefined ? { url: linked.url } : { path: relativePath(path, saved, names) };
  });
  const bytes = readFileSync(names.absolute(original ?? path));
  const options = { always: settings.links === 'local', ...settings.rewriting };
  const converted = rewriteLinks(bytes, plan ?? findLinks(bytes, info).plan, targets, options);
  if (settings.keepOriginals && !original && edges.length > 0) {
    replaceFile(names.absolute(originalPath(entry, path, state)), bytes, statSync(file).mtime);
  }
  if (converted !== bytes || original) replaceFile(file, converted);
  return converted !== bytes;
}
