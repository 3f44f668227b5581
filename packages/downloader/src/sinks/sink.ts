import type { Held, Origin } from '../plan/facts.js';
import type { Span } from '../plan/spans.js';
import type { Version } from '../plan/version.js';
import type { Placement } from '../types.js';

/** Where the body of one job goes. It outlives attempts, so that a retry can go on where the last stopped. */
export interface Sink {
  /** How many bytes it holds from the start of the file, without a gap. */
  readonly size: number;
  /** Whether `begin` can take back what it holds. */
  readonly rewindable: boolean;
  /** Present if the bytes are in a file of their own. */
  readonly stored?: StoredBytes;
  /** Present if bytes may come in any order. */
  readonly scattered?: ScatteredBytes;
  /** Drops what it holds, to take `version` from its first byte. */
  begin(version: Version): void;
  /** The last `count` bytes that it holds, or as many of them as it can still tell. */
  tail(count: number): Buffer;
  write(chunk: Buffer): undefined | Promise<void>;
  /** The body is whole. */
  commit(modified: Date | undefined): void;
  /** The job is over, and did not commit. Returns whether it kept bytes for a later run, as `keep` allows. */
  abandon(keep: boolean): boolean;
}

/** What an earlier run, or another program, left. */
export type Found = Pick<Held, 'version' | 'writtenAtMs' | 'whole'>;

/** Bytes on disk, where an earlier run may have left some. */
export interface StoredBytes {
  /** The final name. */
  readonly file: string;
  /** Where the bytes held are. */
  readonly path: string;
  readonly origin: Origin;
  /** Whether new bytes go to `path`, so that taking them costs the old ones. */
  readonly overwrites: boolean;
  /** Takes up what an earlier run left. Bytes that are not known to be from this URL count only with `anyOrigin`. */
  resume(anyOrigin: boolean): Found | undefined;
  /** The bytes held are the start of `version`: goes on from them. */
  adopt(version: Version): undefined | Promise<void>;
  /** Where it `overwrites`: only the first `size` bytes are the start of `version`. */
  cut(size: number, version: Version): void;
  read(start: number, end: number): Buffer;
}

export interface ScatteredBytes extends StoredBytes {
  /** What is written, when that is more than one span from the start. */
  readonly done: Span[] | undefined;
  /** Waits for the name before any request, by throwing a BusyError while another download holds it. */
  lock(): void;
  /** What comes is no version of the file, and must not cost the part that an earlier run left. */
  spareLeftover(): void;
  /** Takes over a file that holds the whole body. */
  adoptWhole(staged: string): void;
  /** Makes the file ready for writes at any position but those of `done`, and returns its descriptor. */
  openForChunks(total: number, done: Span[]): number;
  /** Takes note of spans that are written. */
  record(done: Span[]): void;
}

export type Target = Placement & { readonly file: string };

export interface FileOptions {
  /** Keep this many earlier versions, as `NAME.1` and up. */
  backups?: number;
  /** Whether to flush the file and its name. By default only a file that replaces another is flushed. */
  fsync?: boolean;
  /** Default `process.platform`. */
  platform?: string;
}
