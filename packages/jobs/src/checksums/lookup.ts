import { unescape as percentDecode } from 'node:querystring';
import type { Checksum, Job } from '@nget/downloader';
import { InputError, usageError } from '@nget/stores/internal';
import { type ChecksumEntry, parseChecksumFile } from './file.js';
import { ALGORITHMS } from './value.js';

interface Listed extends ChecksumEntry {
  path: string[];
}

/** Lists that were made on Windows have backslashes, and those from macOS decomposed letters. */
function segmentsOf(path: string): string[] {
  return path
    .normalize()
    .split(/[/\\]/)
    .filter((segment) => segment !== '.')
    .map((segment) => segment.trim());
}

/** Of the entries with one base name, those with the longest path that `path` ends in; else all of them. */
function closest(entries: Listed[], path: string[]): Listed[] {
  const fitting = entries.filter(
    (entry) => entry.path.join('/') === path.slice(-entry.path.length).join('/'),
  );
  const longest = fitting.reduce((most, entry) => Math.max(most, entry.path.length), 0);
  return longest > 0 ? fitting.filter((entry) => entry.path.length === longest) : entries;
}

/** Finds the entry of a checksum file that belongs to a download. */
export class ChecksumIndex {
  readonly #source: string;
  readonly #byBaseName = new Map<string, Listed[]>();
  readonly #nameless: ChecksumEntry[];
  readonly #unread: string;

  /** `source` is the file's path or URL, fit to be shown. */
  constructor(text: string, source: string) {
    const { entries, unread } = parseChecksumFile(text);
    if (entries.length === 0) {
      const hint = /^\s*</.test(text) ? 'it looks like a web page' : 'expected lines of a hash and a name';
      throw usageError(`${source} holds no checksum (${ALGORITHMS.join(', ')}): ${hint}`);
    }
    this.#source = source;
    this.#unread = unread.length
      ? ` (${unread.length} of its lines cannot be read, first line ${unread[0]})`
      : '';
    // Among named entries, a lone hash is a line that was cut short.
    this.#nameless = entries.every(({ name }) => name === undefined) ? entries : [];
    // A hash alone in `a.iso.sha256` is that of `a.iso`.
    const stem = segmentsOf(percentDecode(source))
      .at(-1)
      ?.replace(/\.[^.]*$/, '');
    for (const entry of entries) {
      const name = this.#nameless.length > 0 ? stem : entry.name;
      if (!name) continue;
      const path = segmentsOf(name);
      const base = path.at(-1) ?? '';
      if (!this.#byBaseName.has(base)) this.#byBaseName.set(base, []);
      this.#byBaseName.get(base)?.push({ ...entry, path });
    }
  }

  /** `alone`: the run has no other download, so a hash without a name is this one's. */
  find({ url, path: below, output = below?.join('/') }: Job, alone: boolean): Checksum | InputError {
    const names = [percentDecode(url.pathname), ...(output && output !== '-' ? [output] : [])];
    const paths = names.map(segmentsOf).filter((path) => path.at(-1));
    for (const path of paths) {
      const entries = this.#byBaseName.get(path.at(-1) ?? '');
      if (entries) return this.#strongest(closest(entries, path), `"${path.at(-1)}"`);
    }
    if (alone && this.#nameless.length > 0) return this.#strongest(this.#nameless, 'one file');
    const tried = [...new Set(paths.map((path) => `"${path.at(-1)}"`))].join(' or ');
    const wanted = tried || 'a URL without a file name';
    return new InputError('OTHER', `${this.#source} lists no checksum for ${wanted}${this.#unread}`);
  }

  #strongest(entries: ChecksumEntry[], what: string): Checksum | InputError {
    const rank = ({ hex }: Checksum): number => hex.length;
    const { algorithm, hex } = entries.reduce((best, entry) => (rank(entry) > rank(best) ? entry : best));
    return entries.some((entry) => entry.algorithm === algorithm && entry.hex !== hex)
      ? new InputError('OTHER', `${this.#source} lists different checksums for ${what}`)
      : { algorithm, hex };
  }
}
