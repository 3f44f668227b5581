import type { ListingEntry } from './types.js';

/** Larger files gain nothing from a round trip less, and are not to be held in memory. */
const MAX_BYTES = 64 * 1024;
const MAX_AGE_MS = 60_000;
/** As the parser of listings writes it, up to the seconds. */
const MLSD_DATE = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?=[.\d]*Z$)/;

export interface ListedFile {
  size: number;
  /** As MDTM would give it. Only MLSD has dates that are exact and in UTC. */
  stamp: string | undefined;
}

/** What the latest listing said of its small files, which spares asking again for each. */
export class ListedFiles {
  readonly #entries = new Map<string, ListingEntry>();
  #login = '';
  #listedAt = 0;

  /** `login` stands for the server and the user. */
  note(login: string, entries: readonly ListingEntry[]): void {
    this.forget();
    this.#login = login;
    this.#listedAt = performance.now();
    for (const entry of entries)
      if (entry.kind === 'file' && entry.size <= MAX_BYTES) this.#entries.set(entry.url.href, entry);
  }

  /** Answers once for each file, so that a second try asks the server. */
  take(login: string, { href }: URL): ListedFile | undefined {
    const entry = login === this.#login ? this.#entries.get(href) : undefined;
    if (!entry || performance.now() - this.#listedAt > MAX_AGE_MS) return undefined;
    this.#entries.delete(href);
    const exact = MLSD_DATE.exec(entry.modified)?.[0];
    return { size: entry.size, stamp: exact?.replace(/\D/g, '') };
  }

  forget(): void {
    this.#entries.clear();
  }
}
