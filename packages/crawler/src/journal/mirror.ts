import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { crc32 } from 'node:zlib';
import { standardSpelling } from '@nget/http-core/internal';
import type { DocumentKind } from '@nget/link-rewriter';
import { restore } from '../convert/undo.js';
import { type History, readJournal, type Stored, sourceOf } from './read.js';
import type { Redirect } from './records.js';
import { JOURNAL_NAME } from './records.js';

export interface MirrorFile {
  /** Relative to the mirror's folder, with `/`. */
  path: string;
  status: number;
  /** The Content-Type. Journals of version 1 have none. */
  type: string | undefined;
  /** Set if the file was read for links, which may have been converted since. */
  document: { kind: DocumentKind; charset?: string } | undefined;
}

/** The real path of a regular file under `root`, which is a real path itself. No link may lead out of it. */
export function fileWithin(root: string, path: string): string | undefined {
  try {
    const real = realpathSync.native(join(root, path));
    return real.startsWith(join(root, sep)) && statSync(real).isFile() ? real : undefined;
  } catch {
    return undefined;
  }
}

/** What the crawls into one folder were answered, as their journals stood when it was opened. */
export class Mirror {
  readonly root: string;
  /** Those of the latest crawl come first. */
  readonly starts: string[] = [];
  /** By URL, without a fragment. */
  readonly answers = new Map<string, MirrorFile | Redirect>();
  /** By path. Identical URLs share a file, and one crawl may replace the file of another. */
  readonly #documents = new Map<string, Stored[]>();

  /** A folder without a journal has no answers. */
  static async open(directory: string): Promise<Mirror> {
    const mirror = new Mirror(realpathSync.native(directory));
    const folder = join(mirror.root, '.nget');
    const journals = (existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : [])
      .filter((name) => JOURNAL_NAME.test(name))
      .flatMap((name) => fileWithin(mirror.root, join('.nget', name)) ?? [])
      .sort((a, b) => statSync(a).mtimeMs - statSync(b).mtimeMs);
    for (const path of journals) mirror.#add(await readJournal(path));
    return mirror;
  }

  private constructor(root: string) {
    this.root = root;
  }

  /** Where the file is, unless it is gone or outside the mirror. Only documents differ from what was served. */
  locate({ path }: MirrorFile): string | undefined {
    return fileWithin(this.root, path);
  }

  /** The bytes as they were served. If they cannot be had, `exact` is false and they are the file's. */
  async read(file: MirrorFile): Promise<{ bytes: Buffer; exact: boolean } | undefined> {
    const real = this.locate(file);
    if (real === undefined) return undefined;
    const bytes = await readFile(real);
    const records = this.#documents.get(file.path) ?? [];
    const crc = records.length > 0 ? crc32(bytes) : undefined;
    for (const { links, undos } of records) {
      const served = links && (links.crc === crc ? bytes : restore(bytes, links.crc, undos)?.bytes);
      if (served) return { bytes: served, exact: true };
    }
    return { bytes, exact: records.length === 0 };
  }

  #add({ urls, files, redirects, starts }: History): void {
    this.starts.unshift(...starts);
    for (const [number, stored] of files) {
      const { path, status = 200, type, document, links } = stored;
      const url = standardSpelling(urls[number] as string);
      const source = sourceOf(stored, url);
      if (source !== url) this.answers.set(url, { to: source, status: 302 });
      this.answers.set(source, { path, status, type, document });
      if (links) this.#documents.set(path, [stored, ...(this.#documents.get(path) ?? [])]);
    }
    for (const [url, redirect] of redirects) this.answers.set(url, redirect);
  }
}
