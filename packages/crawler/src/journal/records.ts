import type { Stats } from 'node:fs';
import type { DocumentKind } from '@nget/link-rewriter';

export const FORMAT = 'nget-journal';
export const FORMAT_VERSION = 1;

/** What is known of a file from its download. */
export interface SavedFile {
  /** Relative to the output folder, with `/`. */
  path: string;
  /** The path that it would have but for another URL. */
  wanted?: string;
  /** Its bytes are those of another URL, whose file this is. */
  shared?: boolean;
  /** As it came. */
  size: number;
  /** Of the file, in whole seconds. Converting links keeps it, so another one means another file. */
  mtime: number;
  etag?: string;
  lastModified?: string;
  /** `url` is where redirects led. */
  document?: { kind: DocumentKind; url: string; charset?: string };
}

/** One line. A URL is named by its place among all those that `urls` lines have given. */
export type JournalRecord =
  /** The first line. `reading` stands for the options that change which links a page has. */
  | { format: string; version: number; reading: string }
  | { urls: string[] }
  | ({ saved: number } & SavedFile)
  /** Each edge is 4 times a URL's number, plus 0 if it is only rewritten, 1 for a page and 2 for a requisite. */
  | { links: number; crc: number; edges: number[] }
  | { moved: number; path: string; sharedMtime?: number }
  /** The server said that the file is still current. */
  | { confirmed: number }
  /** `begin`: a crawl starts that resumes none. `settled`: the names so far are final. `end`: all is converted. */
  | { mark: 'begin' | 'settled' | 'end' };

export function mtimeOf(stats: Stats): number {
  return Math.round(stats.mtimeMs / 1000);
}

const KINDS: readonly unknown[] = ['html', 'svg', 'css', 'js'];

/** A journal may have been damaged or handed over, and must not lead out of the folder. */
export function isInside(path: unknown): path is string {
  return typeof path === 'string' && !/(^|[/\\])\.\.([/\\]|$)|^[/\\]|^$|\0/.test(path);
}

export function isSound({
  path,
  wanted = path,
  size,
  mtime,
  etag = '',
  lastModified = '',
  document,
}: SavedFile): boolean {
  const headers = [etag, lastModified].every((text) => typeof text === 'string' && !/[\0\r\n]/.test(text));
  const readable = !document || (KINDS.includes(document.kind) && URL.canParse(document.url));
  return isInside(path) && isInside(wanted) && Number.isFinite(size + mtime) && headers && readable;
}
