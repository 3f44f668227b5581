import { exactUrl, standardSpelling } from '@nget/http-core/internal';
import type { DocumentInfo, Link } from '@nget/link-rewriter';

/**
 * `known`: linked to, but not admitted. `queued`: admitted, and waiting or under way.
 * `redirected`: stands for another entry. `declined`: led out of the scope. `blocked`: by robots.txt.
 */
export type EntryState = 'known' | 'queued' | 'done' | 'failed' | 'redirected' | 'declined' | 'blocked';

/** What is kept of a parsed file. */
export interface Document {
  /** No file had its name before this run. */
  isNew?: boolean;
  info: DocumentInfo;
  /** For each link, the id of its entry and its role: see `edgeOf`. */
  edges: Uint32Array;
  /** Of a page that a browser builds: how many edges are the file's own. The rest come from its scripts. */
  own?: number;
  /** Dropped when memory is short; the file is then scanned again. */
  plan?: Uint32Array;
  /** The file that it was read from, if that is a kept original and not the entry's own. */
  original?: string;
  /** The CRC-32 of the bytes as they came. */
  crc: number;
}

/** One URL of a crawl. */
export interface Entry {
  readonly id: number;
  /** Without a fragment. */
  readonly url: string;
  /** What to ask for, if a link to it spelt the query in another way. */
  spelling: string | undefined;
  /** What to ask for next, if a link to it was written in a legacy charset. */
  fallbackUrl?: string;
  state: EntryState;
  /** The fewest links from a start URL, among the ways that the scope admits. */
  depth: number;
  /** Whether a page embeds it, and it is exempt from limits for that. */
  embedded: boolean;
  /** The page that first led here. */
  parent: Entry | undefined;
  redirect: Entry | undefined;
  /** Relative to the output folder, with `/`. */
  path: string | undefined;
  document: Document | undefined;
}

const ROLES: readonly Link['role'][] = ['reference', 'page', 'requisite'];

export function edgeOf({ id }: Entry, role: Link['role']): number {
  return id * 4 + ROLES.indexOf(role);
}

export function roleOf(edge: number): Link['role'] {
  return ROLES[edge & 3] as Link['role'];
}

/** The URL to ask for, with its query as a link spelt it. */
export function requestUrl({ spelling, url }: Entry): URL {
  return exactUrl(spelling ?? url);
}

export function newEntry(id: number, url: string): Entry {
  return {
    id,
    url,
    spelling: undefined,
    state: 'known',
    depth: Infinity,
    embedded: false,
    parent: undefined,
    redirect: undefined,
    path: undefined,
    document: undefined,
  };
}

/** Every URL that a crawl has met. */
export class UrlTable {
  readonly entries: Entry[] = [];
  /** Sitemaps and feeds, each as a page that holds links. They are no entries, since they are never converted. */
  readonly lists: Entry[] = [];
  readonly #byUrl = new Map<string, Entry>();

  entryFor(spelling: string): Entry {
    const url = standardSpelling(spelling);
    let entry = this.#byUrl.get(url);
    if (!entry) {
      entry = newEntry(this.entries.length, url);
      this.entries.push(entry);
      this.#byUrl.set(url, entry);
    }
    if (spelling !== url && entry.state === 'known') entry.spelling ??= spelling;
    return entry;
  }

  find(url: string): Entry | undefined {
    return this.#byUrl.get(standardSpelling(url));
  }

  targetOf(edge: number): Entry {
    return this.entries[edge >>> 2] as Entry;
  }
}

/** The entry at the end of the redirects. In a loop, one of the loop. */
export function finalOf(entry: Entry): Entry {
  let final = entry;
  for (let hops = 0; final.redirect && hops < 100; hops++) final = final.redirect;
  return final;
}
