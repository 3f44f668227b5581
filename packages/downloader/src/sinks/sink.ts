import type { Stats } from 'node:fs';
import type { Placement } from '../types.js';
import type { Version } from '../version.js';

/** Where the body of one job goes. It outlives attempts, so that a retry can go on where the last stopped. */
export interface Sink {
  /** How many bytes it holds from the start of the file, without a gap. */
  readonly size: number;
  /** Whether `begin` can take back what it holds. */
  readonly rewindable: boolean;
  /** Drops what it holds, to take `version` from its first byte. */
  begin(version: Version): void;
  /** The last bytes that it holds, up to `OVERLAP_BYTES`. */
  tail(): Buffer;
  write(chunk: Buffer): undefined | Promise<void>;
  /** The body is whole. */
  commit(modified: Date | undefined): void;
  /** The job is over, and did not commit. Returns whether it kept bytes for a later run, as `keep` allows. */
  abandon(keep: boolean): boolean;
}

/** Bytes of unknown origin that may be the start of the file: a short final file, or a stateless part. */
export interface Seed {
  path: string;
  stats: Stats;
}

/** A sink whose bytes are on disk, where an earlier run may have left some. */
export interface FileSink extends Sink {
  /** The final name. */
  readonly file: string;
  /** Where the bytes held are. */
  readonly path: string;
  /** Set while the bytes held are unproven. `begin` drops it, and leaves its file alone. */
  readonly seed: Seed | undefined;
  /** Takes up what an earlier run left, and returns its version if known. Seeds count only with `useSeeds`. */
  resume(useSeeds: boolean): Version | undefined;
  /** The seed proved to be the start of `version`: goes on from it. */
  adoptSeed(version: Version): Promise<void>;
}

export type Target = Placement & { readonly file: string };
