import type { Hash } from 'node:crypto';
import { DownloadError } from '../errors.js';
import type { Span } from '../plan/spans.js';
import type { Checksum, Job } from '../types.js';
import { createHash, hashOfFile, mismatch, wrongPieces } from './checksum.js';

export interface Mismatch {
  error: DownloadError;
  wrong: Span[];
}

export function wrongSize(actual: number, expected: number): DownloadError {
  return new DownloadError('CHECKSUM_MISMATCH', `the file has ${actual} bytes, not ${expected}`);
}

/** Compares a download with the size and checksums of its job, or else with the digest that the server gave. */
export class Verifier {
  readonly #job: Job;
  #checksum: Checksum | undefined;
  /** Of the bytes held, as long as they came in order in this run. */
  #hash: Hash | undefined;

  constructor(job: Job) {
    this.#job = job;
    this.#checksum = job.checksum;
  }

  /** Whether there is anything to compare with. */
  get wanted(): boolean {
    return this.thorough || this.#job.size !== undefined;
  }

  /** Whether a wrong byte anywhere would be noticed. */
  get thorough(): boolean {
    return (this.#checksum ?? this.#job.pieces) !== undefined;
  }

  /** The bytes of a version follow from the first. `stated` is the server's checksum of it. */
  begin(stated: Checksum | undefined): void {
    this.#checksum = this.#job.checksum ?? stated;
    this.#hash = this.#checksum && createHash(this.#checksum.algorithm);
  }

  /** For bytes that can be read again. */
  learn(stated: Checksum | undefined): void {
    this.#checksum ??= stated;
  }

  update(chunk: Buffer): void {
    this.#hash?.update(chunk);
  }

  /** Bytes arrive out of order, so the file must be read again. */
  loseTrack(): void {
    this.#hash = undefined;
  }

  /** `path` is where the `total` bytes are, unless they went to a stream. */
  async verify(path: string | undefined, total: number, signal: AbortSignal): Promise<Mismatch | undefined> {
    const { pieces, size = total } = this.#job;
    const checksum = this.#checksum;
    const all: Span[] = [[0, total]];
    if (size !== total) return { error: wrongSize(total, size), wrong: all };
    const hash = checksum && (this.#hash ?? (await hashOfFile(path as string, checksum, signal)));
    this.loseTrack();
    const error = hash && mismatch(hash, checksum, checksum !== this.#job.checksum);
    if (checksum && !error) return undefined;
    const wrong = pieces && path ? await wrongPieces(path, total, pieces, signal) : [];
    if (wrong.length === 0) return error && { error, wrong: all };
    const message = `${wrong.length} of the file's pieces do not match their checksums`;
    return { error: error ?? new DownloadError('CHECKSUM_MISMATCH', message), wrong };
  }
}
