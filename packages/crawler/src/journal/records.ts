import type { Stats } from 'node:fs';
import type { DocumentKind } from '@nget/link-rewriter';

export const FORMAT = 'nget-journal';
export const JOURNAL_NAME = /^journal-\w+\.jsonl$/;
export const FORMAT_VERSION = 2;
/** Version 2 only added to version 1. */
export const READABLE_VERSIONS: readonly unknown[] = [1, FORMAT_VERSION];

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
  /** The Content-Type. */
  type?: string;
  /** Only that of an error page. */
  status?: number;
  /** Where redirects led, if that is another URL. A document has its own field for it. */
  source?: string;
  /** `url` is where redirects led. */
  document?: { kind: DocumentKind; url: string; charset?: string };
}

export interface Redirect {
  to: string;
  status: number;
}

/** One line. A URL is named by its place among all those that `urls` lines have given. */
export type JournalRecord =
  /** The first line. `reading` stands for the options that change which links a page has. */
  | { format: string; version: number; reading: string; starts?: string[] }
  | { urls: string[] }
  | ({ saved: number } & SavedFile)
  /** Each edge is 4 times a URL's number, plus 0 if it is only rewritten, 1 for a page and 2 for a requisite. */
  | { links: number; crc: number; edges: number[] }
  /** The same once a browser has built the page. The edges after the first `own` come from its scripts. */
  | { links: number; crc: number; edges: number[]; own?: number }
  /** Ways back to the bytes as served. Written before the file is, so a second one is for the file that it replaces. */
  | { converted: number; undos: string[] }
  /** It holds until a file is saved from that URL, or confirmed. */
  | ({ redirect: string } & Redirect)
  | { moved: number; path: string; sharedMtime?: number }
  /** The server said that the file is still current. */
  | { confirmed: number }
  /** The site no longer has the file, and it was removed. */
  | { dropped: number }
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
  type = '',
  status = 400,
  source,
  document,
}: SavedFile): boolean {
  const headers = [etag, lastModified, type].every(
    (text) => typeof text === 'string' && !/[\0\r\n]/.test(text),
  );
  const readable = !document || (KINDS.includes(document.kind) && isUrl(document.url));
  const answered = Number.isInteger(status) && status >= 400 && status < 1000 && (!source || isUrl(source));
  return (
    isInside(path) && isInside(wanted) && Number.isFinite(size + mtime) && headers && readable && answered
  );
}

export function isUrl(url: unknown): url is string {
  return typeof url === 'string' && URL.canParse(url);
}
