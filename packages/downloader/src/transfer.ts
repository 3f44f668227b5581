import type { Hash } from 'node:crypto';
import type { BodyConsumer, HttpResponse } from '@nget/http-core';
import { createHash, hashOfFile, mismatch } from './checksum.js';
import type { RunContext } from './context.js';
import { DownloadError } from './errors.js';
import { endsWith, skipping } from './overlap.js';
import { throttled } from './rate-limit.js';
import { Enough } from './sinks/memory-sink.js';
import { PartFile } from './sinks/part-file.js';
import type { FileSink, Sink } from './sinks/sink.js';
import type { Source } from './source.js';
import type { Checksum } from './types.js';
import {
  agree,
  fileChanged,
  modifiedAt,
  rangeStart,
  strongValidator,
  type Version,
  versionOf,
} from './version.js';

/** Below this, another connection costs more than it gains. */
const MIN_CHUNKED_BYTES = 1024 * 1024;

/**
 * Moves one version of one file into a sink, over as many requests and attempts as that takes.
 * Bytes are added to those held only when the server shows that both belong to the same version.
 */
export class Transfer {
  /** The bytes fetched in this run. */
  received = 0;
  /** The most bytes that were ever held. */
  reached = 0;
  flowing = false;
  readonly #source: Source;
  readonly #sink: Sink;
  readonly #file: FileSink | undefined;
  readonly #part: PartFile | undefined;
  readonly #checksum: Checksum | undefined;
  readonly #context: RunContext;
  readonly #onStart: (offset: number, total: number | undefined) => void;
  /** Of the bytes held. */
  #version: Version | undefined;
  /** Of the bytes held, as long as they came in order in this run. */
  #hash: Hash | undefined;
  #savedHead: Buffer | undefined;
  #opened = false;
  #versionChanges = 0;

  constructor(
    source: Source,
    sink: Sink,
    checksum: Checksum | undefined,
    context: RunContext,
    onStart: (offset: number, total: number | undefined) => void,
  ) {
    this.#source = source;
    this.#sink = sink;
    this.#file = 'resume' in sink ? (sink as FileSink) : undefined;
    this.#part = sink instanceof PartFile ? sink : undefined;
    this.#checksum = checksum;
    this.#context = context;
    this.#onStart = onStart;
  }

  get held(): number {
    return this.#part?.held ?? this.#sink.size;
  }

  get total(): number | undefined {
    return this.#version?.total;
  }

  get rewindable(): boolean {
    return this.#sink.rewindable;
  }

  /** One attempt. `first` is a response for the start of the file, if one is at hand. */
  async run(first: HttpResponse | undefined): Promise<'saved' | 'unchanged'> {
    if (!this.#opened) this.#open();
    const resuming = this.held > 0 && this.#source.ranges;
    if (resuming) first?.discard();
    try {
      for (let response = resuming ? undefined : first; !(await this.#step(response)); ) response = undefined;
    } finally {
      this.flowing = false;
      this.reached = Math.max(this.reached, this.held);
    }
    // A seed that is still one is the final file, found whole.
    const unchanged = this.#file?.seed !== undefined;
    const error = this.#checksum && (await this.#verify(this.#checksum));
    if (error && unchanged) {
      this.#begin({});
      return this.run(undefined);
    }
    if (error) throw error;
    const modified =
      this.#context.settings.serverTimestamps === false ? undefined : modifiedAt(this.#version ?? {});
    if (unchanged) this.#sink.abandon(false);
    else this.#sink.commit(modified);
    return unchanged ? 'unchanged' : 'saved';
  }

  abandon(keep: boolean): boolean {
    return this.#sink.abandon(keep);
  }

  #open(): void {
    const { onExisting = 'replace' } = this.#context.settings;
    // A request that cannot be repeated waits for the name before it is sent.
    if (!this.#source.ranges) this.#part?.lock();
    else if (onExisting === 'resume' || onExisting === 'skip')
      this.#version = this.#file?.resume(onExisting === 'resume');
    this.#opened = true;
  }

  /** One request and its body. Returns whether the file is whole. */
  async #step(given: HttpResponse | undefined): Promise<boolean> {
    const source = this.#source;
    let response = given;
    try {
      if (!response && this.held > 0 && source.ranges) {
        const checked = this.#isProven() ? false : await this.#checkOverlap();
        if (checked === true) return true;
        if (checked) response = checked;
        else if (this.held > 0) response = await source.range(this.#sink.size, this.#gapEnd(), this.#version);
      }
      response ??= await source.first(this.#connections() > 1);
      if (response.status === 416 && this.held > 0) return this.#afterRefusedRange(versionOf(response));
      const partial = response.status === 206 && !source.userRange;
      return await (partial ? this.#takeRange(response) : this.#takeWhole(response));
    } catch (error) {
      if (error instanceof Enough) return true;
      if (!(error instanceof DownloadError)) throw error;
      if (error.code === 'FILE_CHANGED' && this.#sink.rewindable) {
        this.#versionChanges++;
        this.#begin({});
      }
      if (error.code !== 'BAD_RANGE' || !source.ranges) throw error;
      source.ranges = false;
      return false;
    } finally {
      response?.discard();
    }
  }

  /** Whether the next range alone will show if the server still has the version held. */
  #isProven(): boolean {
    const version = this.#version;
    if (!version || this.held === version.total) return false;
    return this.#sink.size === 0 || strongValidator(version) !== undefined;
  }

  /**
   * Compares the last bytes held with the server's, and drops all if they differ.
   * Returns true if the file is whole, or the response if the server sends the whole file instead.
   */
  async #checkOverlap(): Promise<boolean | HttpResponse> {
    const { size } = this.#sink;
    const tail = this.#sink.tail();
    const response = await this.#source.range(size - tail.length, size);
    if (response.status !== 206 && response.status !== 416) return response;
    const version = versionOf(response);
    const seed = this.#file?.seed;
    // Written in place, a file may be a log that has only grown, and one that is longer is left alone.
    const trusted = seed !== undefined && !this.#part;
    if (trusted && size > (version.total ?? Infinity)) {
      response.discard();
      return true;
    }
    // A second of slack, as some file systems round times down to two.
    const newer = seed !== undefined && !trusted && Number(modifiedAt(version)) > seed.stats.mtimeMs + 1000;
    let same = !newer && agree(this.#version ?? {}, version) && size <= (version.total ?? Infinity);
    try {
      if (response.status === 416) same &&= version.total === size;
      else same &&= await endsWith(response, size - rangeStart(response, size - tail.length), tail);
    } finally {
      response.discard();
    }
    if (!same) {
      this.#begin({});
      return false;
    }
    const whole = size === version.total;
    this.#version = version;
    if (seed && !(whole && seed.path === this.#file?.file)) await this.#file?.adoptSeed(version);
    return whole;
  }

  /** Nothing follows the bytes held: either they are the whole file, or it is another file now. */
  #afterRefusedRange(version: Version): boolean {
    const held = this.#version ?? {};
    const total = version.total ?? held.total ?? this.held;
    if (total === this.held && agree(held, { total })) return true;
    throw new DownloadError('BAD_RANGE', 'the server refused a range of the file');
  }

  async #takeWhole(response: HttpResponse): Promise<boolean> {
    const version = versionOf(response);
    const earlier = this.#version;
    const same = earlier !== undefined && agree(earlier, version);
    // With the length known from before, a body that ends by closing cannot pass for whole too soon.
    if (same && strongValidator(version) && strongValidator(earlier)) version.total ??= earlier.total;
    const saveHead = this.#context.settings.saveHeaders;
    if (this.#sink.rewindable || !same) {
      this.#begin(saveHead ? { ...version, total: undefined } : version);
      this.#savedHead = saveHead ? Buffer.from(`${response.lines.join('\n')}\n\n`, 'latin1') : undefined;
      if (this.#savedHead) await this.#sink.write(this.#savedHead);
    }
    const start = this.#savedHead?.length ?? 0;
    const length = await this.#stream(response, start);
    if (start + length < this.#sink.size) throw fileChanged();
    if (length < (version.total ?? 0)) throw endedEarly();
    return true;
  }

  async #takeRange(response: HttpResponse): Promise<boolean> {
    const version = versionOf(response);
    const before = this.held;
    if (before > 0 && !agree(this.#version ?? {}, version)) throw fileChanged();
    const start = rangeStart(response, this.#sink.size);
    if (before === 0) this.#begin(version);
    else this.#version = { ...this.#version, total: version.total ?? this.total };
    const { total } = this;
    if (this.#part && total !== undefined && (this.#part.done || this.#worthSplitting(total - before))) {
      await this.#inChunks(response, this.#part, total);
    } else {
      await this.#stream(response, start);
    }
    if (this.held > (total ?? Infinity)) throw fileChanged();
    if (this.held === before) throw endedEarly();
    return this.held === total;
  }

  /** Writes what a body that begins at `start` adds to the bytes held. Returns the length of the body. */
  async #stream(response: HttpResponse, start: number): Promise<number> {
    const sink = this.#sink;
    const { rateLimit, signal } = this.#context;
    const write: BodyConsumer = (chunk) => {
      this.#hash?.update(chunk);
      this.received += chunk.length;
      return sink.write(chunk);
    };
    const consume = start < sink.size ? skipping(sink.size - start, sink.tail(), write) : write;
    let length = 0;
    const count: BodyConsumer = (chunk) => {
      length += chunk.length;
      return consume(chunk);
    };
    this.#announce();
    await response.read(throttled(count, rateLimit, signal));
    return length;
  }

  async #inChunks(first: HttpResponse, part: PartFile, total: number): Promise<void> {
    const { ChunkedFetch } = await import('./chunks/chunked-fetch.js');
    const before = part.held;
    this.#hash = undefined;
    this.#announce();
    try {
      const version = { ...this.#version, total };
      await new ChunkedFetch(this.#source, part, version, this.#connections(), this.#context).run(first);
    } finally {
      this.received += part.held - before;
    }
  }

  #announce(): void {
    if (!this.flowing) this.#onStart(this.held, this.total);
    this.flowing = true;
  }

  /** Servers behind one name may each give the file their own ETag: then only one stream can succeed. */
  #connections(): number {
    return this.#part && this.#versionChanges < 2 ? this.#context.connectionsPerJob : 1;
  }

  #worthSplitting(missing: number): boolean {
    return this.#connections() > 1 && missing > (this.#context.settings.chunkSize ?? MIN_CHUNKED_BYTES - 1);
  }

  /** Where the first gap ends, or its first chunk, if that is before the end of the file. */
  #gapEnd(): number | undefined {
    const { size } = this.#sink;
    const { chunkSize = Infinity } = this.#connections() > 1 ? this.#context.settings : {};
    const end = Math.min(
      this.#part?.done?.find(([start]) => start > size)?.[0] ?? Infinity,
      size + chunkSize,
    );
    return end < (this.total ?? Infinity) ? end : undefined;
  }

  #begin(version: Version): void {
    if (!this.#sink.rewindable) throw fileChanged();
    this.reached = Math.max(this.reached, this.#file?.seed ? 0 : this.held);
    this.#sink.begin(version);
    this.#version = version;
    this.#hash = this.#checksum && createHash(this.#checksum.algorithm);
    this.flowing = false;
  }

  async #verify(checksum: Checksum): Promise<DownloadError | undefined> {
    const hash =
      this.#hash ?? (await hashOfFile((this.#file as FileSink).path, checksum, this.#context.signal));
    return mismatch(hash, checksum);
  }
}

function endedEarly(): DownloadError {
  return new DownloadError('CONNECTION_LOST', 'the response ended before the file did');
}
