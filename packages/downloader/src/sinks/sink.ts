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
