import { existsSync, renameSync } from 'node:fs';
import type { BodyConsumer, HttpResponse } from '@nget/http-core';
import { isFtp } from '@nget/http-core/internal';
import type { RunContext } from './context.js';
import { DownloadError } from './errors.js';
import { endsWith, skipping } from './overlap.js';
import { throttled } from './rate-limit.js';
import { Enough } from './sinks/memory-sink.js';
import { PartFile } from './sinks/part-file.js';
import type { FileSink, Sink } from './sinks/sink.js';
import type { Source } from './source.js';
import { gaps, merge, type Span } from './spans.js';
import type { Response } from './types.js';
import type { Verifier } from './verifier.js';
import { agree, fileChanged, modifiedAt, rangeStart, strongValidator, type Version } from './version.js';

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
  readonly #verifier: Verifier;
  readonly #context: RunContext;
  readonly #onStart: (offset: number, total: number | undefined) => void;
  /** Of the bytes held. */
  #version: Version | undefined;
  #modified: Date | undefined;
  #savedHead: Buffer | undefined;
  #opened = false;
  #versionChanges = 0;

  constructor(
    source: Source,
    sink: Sink,
    verifier: Verifier,
    context: RunContext,
    onStart: (offset: number, total: number | undefined) => void,
  ) {
    this.#source = source;
    this.#sink = sink;
    this.#file = 'resume' in sink ? (sink as FileSink) : undefined;
    this.#part = sink instanceof PartFile ? sink : undefined;
    this.#verifier = verifier;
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
    const mismatch = await this.#verifier.verify(
      this.#file?.path,
      this.held - (this.#savedHead?.length ?? 0),
      this.#context.signal,
    );
    if (mismatch && !this.#mayMend(mismatch.wrong, unchanged)) throw mismatch.error;
    if (mismatch) return this.run(undefined);
    const stamps = this.#context.settings.serverTimestamps !== false;
    const modified = stamps ? (this.#modified ?? modifiedAt(this.#version ?? {})) : undefined;
    if (unchanged) this.#sink.abandon(false);
    else this.#sink.commit(modified);
    return unchanged ? 'unchanged' : 'saved';
  }

  /** Moves bytes that failed their checksum to a name that says so. */
  keepMismatch(): void {
    const file = this.#file;
    if (!file || file.seed || this.held === 0) return;
    let kept = `${file.file}.badhash`;
    for (let number = 1; existsSync(kept); number++) kept = `${file.file}.badhash.${number}`;
    renameSync(file.path, kept);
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
      if (response.status === 416 && this.held > 0)
        return this.#afterRefusedRange(this.#source.versionOf(response));
      this.#modified = modifiedAt({ lastModified: response.headers.get('last-modified') });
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
    const version = this.#source.versionOf(response);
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
    const version = this.#source.versionOf(response);
    const earlier = this.#version;
    const same = earlier !== undefined && agree(earlier, version);
    // With the length known from before, a body that ends by closing cannot pass for whole too soon.
    if (same && strongValidator(version) && strongValidator(earlier)) version.total ??= earlier.total;
    const { saveHeaders, headerLineEnd: end = '\n' } = this.#context.settings;
    const saveHead = saveHeaders && !isFtp(response.url);
    if (this.#sink.rewindable || !same) {
      this.#begin(saveHead ? { ...version, total: undefined } : version);
      this.#savedHead = saveHead ? Buffer.from(response.lines.join(end) + end + end, 'latin1') : undefined;
      if (this.#savedHead) await this.#sink.write(this.#savedHead);
    }
    const { stagedFile } = response as Response;
    if (stagedFile && this.#part && !saveHead) {
      this.#announce();
      this.#part.adoptWhole(stagedFile);
      this.#verifier.loseTrack();
      this.received += this.held;
      return true;
    }
    const start = this.#savedHead?.length ?? 0;
    const length = await this.#stream(response, start);
    if (start + length < this.#sink.size) throw fileChanged();
    if (length < (version.total ?? 0)) throw endedEarly();
    return true;
  }

  async #takeRange(response: HttpResponse): Promise<boolean> {
    const version = this.#source.versionOf(response);
    const before = this.held;
    if (before > 0 && !agree(this.#version ?? {}, version)) throw fileChanged();
    const start = rangeStart(response, this.#sink.size);
    if (before === 0) this.#begin(version);
    else this.#version = { ...this.#version, total: version.total ?? this.total };
    const { total } = this;
    const splits = total !== undefined && !isFtp(response.url) && this.#worthSplitting(total - before);
    if (this.#part && total !== undefined && (this.#part.done || splits)) {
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
      this.#verifier.update(chunk);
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
    const { url, mirrors } = this.#source;
    const from = sink.size;
    try {
      await response.read(throttled(count, rateLimit, signal));
    } finally {
      mirrors.record([from, sink.size], url);
    }
    return length;
  }

  async #inChunks(first: HttpResponse, part: PartFile, total: number): Promise<void> {
    const { ChunkedFetch } = await import('./chunks/chunked-fetch.js');
    const before = part.held;
    this.#verifier.loseTrack();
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
    const splittable = this.#part && !isFtp(this.#source.url);
    return splittable && this.#versionChanges < 2 ? this.#context.connectionsPerJob : 1;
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
    this.#verifier.begin();
    this.#source.mirrors.forget();
    this.flowing = false;
  }

  /** Gives up wrong bytes, if asking again may bring right ones: they were an old file's, or another mirror is left. */
  #mayMend(wrong: Span[], wereOld: boolean): boolean {
    if (!wereOld && !(this.#sink.rewindable && this.#source.mirrors.blame(wrong))) return false;
    const right = gaps(merge(wrong), this.held);
    if (wereOld || !this.#part || right.length === 0) {
      this.#begin({});
    } else {
      this.#version = { ...this.#version, total: this.held };
      this.#part.openForChunks(this.held);
      this.#part.checkpoint(right);
    }
    return true;
  }
}

function endedEarly(): DownloadError {
  return new DownloadError('CONNECTION_LOST', 'the response ended before the file did');
}
