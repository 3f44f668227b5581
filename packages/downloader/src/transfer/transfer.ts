import { existsSync, renameSync } from 'node:fs';
import { basename } from 'node:path';
import type { BodyConsumer, HttpResponse } from '@nget/http-core';
import { isFtp } from '@nget/http-core/internal';
import type { RunContext } from '../context.js';
import type { DownloadError } from '../errors.js';
import { type Ask, type Held, type Lessons, NO_LESSONS, type Policy } from '../plan/facts.js';
import { nextStep } from '../plan/next-step.js';
import { isPage, promisesData } from '../plan/pages.js';
import { byteCount, gaps, merge, type Span } from '../plan/spans.js';
import { fileChanged, lasting, modifiedAt, OVERLAP_BYTES, type Version, vouches } from '../plan/version.js';
import { throttled } from '../rate-limit.js';
import { Enough } from '../sinks/memory-sink.js';
import type { Found, ScatteredBytes, Sink } from '../sinks/sink.js';
import type { Source } from '../source.js';
import type { Checksum, Job, Response } from '../types.js';
import { statedChecksum } from '../verify/digest-headers.js';
import { Verifier } from '../verify/verifier.js';
import { type Answer, answerOf, withFirstBytes } from './answer.js';
import { endedEarly, errorFor } from './failures.js';
import { skipping } from './overlap.js';
import { Revision } from './revision.js';

/** Below this, another connection costs more than it gains. */
const MIN_CHUNKED_BYTES = 1024 * 1024;
/** After this many chunks of other versions, one connection asks until the right node answers. */
const MAX_CLASHES = 2;

const WHOLE_FILE: Ask = {};
const NO_VERSION: Version = {};

/** Moves one version of one file into a sink, by doing what `nextStep` says until the file is whole. */
export class Transfer {
  /** The bytes fetched in this run. */
  received = 0;
  /** The most bytes that were ever held, or compared in one response. */
  reached = 0;
  flowing = false;
  readonly #source: Source;
  readonly #sink: Sink;
  readonly #verifier: Verifier;
  readonly #context: RunContext;
  readonly #onStart: (offset: number, total: number | undefined) => void;
  /** Of the bytes held. */
  #version = NO_VERSION;
  #found: Found | undefined;
  #lessons: Lessons = NO_LESSONS;
  #revision: Revision | undefined;
  #modified: string | undefined;
  #headBytes = 0;
  #opened = false;
  #clashes = 0;
  /** Why the bytes held are known to be wrong. */
  #spoilt: 'checksum' | 'coding' | undefined;

  constructor(
    source: Source,
    sink: Sink,
    job: Job,
    context: RunContext,
    onStart: (offset: number, total: number | undefined) => void,
  ) {
    this.#source = source;
    this.#sink = sink;
    this.#verifier = new Verifier(job);
    this.#context = context;
    this.#onStart = onStart;
  }

  /** How far the download is. */
  get held(): number {
    if (this.#revision && !this.#revision.done) return this.#revision.matched;
    const done = this.#sink.scattered?.done;
    return done ? byteCount(done) : this.#sink.size;
  }

  get total(): number | undefined {
    return this.#version.total;
  }

  get rewindable(): boolean {
    return this.#sink.rewindable;
  }

  /** One attempt. `first` is a response for the start of the file, if one is at hand. */
  async run(first: HttpResponse | undefined): Promise<'saved' | 'unchanged'> {
    const sink = this.#sink;
    if (!this.#opened) this.#open();
    const isServers = await this.#move(first);
    const unchanged = sink.stored?.origin === 'final file';
    const size = this.held - this.#headBytes;
    const mismatch =
      isServers && (await this.#verifier.verify(sink.stored?.path, size, this.#context.signal));
    if (mismatch) {
      if (this.#mend(mismatch.wrong)) return this.run(undefined);
      this.#spoilt = 'checksum';
      throw mismatch.error;
    }
    if (unchanged) sink.abandon(false);
    else sink.commit(this.#date());
    return unchanged ? 'unchanged' : 'saved';
  }

  /** Ends a download that failed. Returns whether a later run can go on from it. */
  abandon(): boolean {
    const { stored } = this.#sink;
    if (this.#spoilt === 'checksum' && this.#context.settings.keepMismatches && stored && this.held > 0) {
      let kept = `${stored.file}.badhash`;
      for (let number = 1; existsSync(kept); number++) kept = `${stored.file}.badhash.${number}`;
      renameSync(stored.path, kept);
    }
    return this.#sink.abandon(this.#spoilt === undefined);
  }

  #open(): void {
    const { onExisting } = this.#context.settings;
    // A request that cannot be repeated waits for the name before it is sent.
    if (!this.#source.resumable) this.#sink.scattered?.lock();
    else if (onExisting === 'resume' || onExisting === 'skip')
      this.#found = this.#sink.stored?.resume(onExisting === 'resume');
    this.#version = this.#found?.version ?? NO_VERSION;
    this.#opened = true;
  }

  /** Returns false if what is held stays without being the server's file. */
  async #move(first: HttpResponse | undefined): Promise<boolean> {
    let answer = first && this.#answer(first, WHOLE_FILE);
    this.#spoilt = undefined;
    try {
      for (;;) {
        const held = this.#held();
        if (answer && held.count > 0 && this.#source.resumable)
          answer = await withFirstBytes(answer, this.#sink);
        const step = nextStep(held, answer?.said, this.#policy(), this.#lessons);
        this.#lessons = step.lessons;
        if (step.do === 'fail') throw errorFor(step.why, answer?.response, held.count);
        if (step.do === 'leave') return false;
        if (step.do === 'ask') {
          answer?.body.discard();
          answer = await this.#ask(step.ask);
          continue;
        }
        if (answer) this.#modified = answer.response.headers.get('last-modified');
        if (step.do === 'finish') return await this.#adopt(answer).then(() => true);
        const whole = await (step.do === 'append'
          ? this.#append(answer as Answer)
          : this.#replace(answer as Answer));
        if (whole) return true;
        answer?.body.discard();
        answer = undefined;
      }
    } catch (error) {
      if (error instanceof Enough) return true;
      throw error;
    } finally {
      answer?.body.discard();
      this.flowing = false;
    }
  }

  #held(): Held {
    const { size, rewindable, stored } = this.#sink;
    const { writtenAtMs, whole = false } = this.#found ?? {};
    const origin = stored?.origin ?? 'own';
    return { size, count: this.held, origin, version: this.#version, writtenAtMs, whole, rewindable };
  }

  #policy(): Policy {
    // Written in place, a file may be a log that has only grown.
    const trustsFile = this.#sink.scattered === undefined;
    return { resumable: this.#source.resumable, trustsFile, verified: this.#verifier.thorough };
  }

  async #ask(ask: Ask): Promise<Answer> {
    const { from, ifRange } = ask;
    if (from === undefined) return this.#answer(await this.#source.first(this.#connections() > 1), ask);
    const end = this.#gapEnd();
    const response = await this.#source.range(from, end, ifRange ? this.#version : undefined);
    return this.#answer(response, ask, (end ?? this.total ?? Number.NaN) - from);
  }

  #answer(response: HttpResponse, asked: Ask, length?: number): Answer {
    const { userRange } = this.#source;
    try {
      return answerOf(response, this.#source.versionOf(response), { asked, length, userRange });
    } catch (error) {
      response.discard();
      throw error;
    }
  }

  #stated(response: HttpResponse): Checksum | undefined {
    return this.#source.userRange ? undefined : statedChecksum(response, this.#source.method);
  }

  /** Takes the bytes held for the start of what the server has. A final file that is whole stays where it is. */
  async #adopt(answer: Answer | undefined): Promise<void> {
    const { stored, size } = this.#sink;
    if (!answer) return;
    const { said, response } = answer;
    const { total = this.total } = said.version;
    const isOwn = (stored?.origin ?? 'own') === 'own';
    this.#version = isOwn ? { ...this.#version, total } : lasting(said.version, response);
    if (stored) this.#verifier.learn(this.#stated(response));
    const isWhole = said.kind === 'no range' || size === total;
    if (this.#found && !(isWhole && stored?.origin === 'final file')) await stored?.adopt(this.#version);
    this.#found = undefined;
  }

  async #append(answer: Answer): Promise<boolean> {
    await this.#adopt(answer);
    if (answer.said.kind === 'range') return this.#takeRange(answer);
    const length = await this.#stream(answer);
    if (length < this.#sink.size) throw fileChanged();
    if (length < (this.total ?? 0)) throw endedEarly();
    return true;
  }

  async #replace(answer: Answer): Promise<boolean> {
    const { said, response } = answer;
    const sink = this.#sink;
    const { saveHeaders, headerLineEnd: end = '\n' } = this.#context.settings;
    let version = lasting(said.version, response);
    // With the length known from before, a body that ends by closing cannot pass for whole too soon.
    if (version.total === undefined && vouches(this.#version, version))
      version = { ...version, total: this.total };
    if (said.kind === 'whole' && said.overlap && said.overlap !== 'differs' && sink.stored?.overwrites)
      return this.#revise(answer, new Revision(sink, sink.stored, version), version);
    const head = saveHeaders && !isFtp(response.url) ? response.lines.join(end) + end + end : '';
    this.#begin(head ? { ...version, total: undefined } : version, this.#stated(response));
    if (said.kind === 'range') return this.#takeRange(answer);
    if (said.kind === 'refusal') sink.scattered?.spareLeftover();
    this.#headBytes = head.length;
    if (head) await sink.write(Buffer.from(head, 'latin1'));
    const { stagedFile } = response as Response;
    if (stagedFile && sink.scattered && !head && answer.body === response) {
      this.#announce();
      sink.scattered.adoptWhole(stagedFile);
      this.#verifier.loseTrack();
      this.received += sink.size;
      this.#warnOfPage(sink.scattered.read(0, Math.min(sink.size, OVERLAP_BYTES)), response);
      return true;
    }
    if ((await this.#stream(answer, head.length)) < (version.total ?? 0)) throw endedEarly();
    return true;
  }

  async #revise(answer: Answer, revision: Revision, version: Version): Promise<boolean> {
    const before = { version: this.#version, size: this.#sink.size };
    this.#revision = revision;
    this.#version = version;
    this.#verifier.begin(this.#stated(answer.response));
    this.#source.mirrors.forget();
    try {
      const length = await this.#stream(answer);
      if (length < (version.total ?? 0)) throw endedEarly();
      // Nothing shows that a body without a length was meant to end before the bytes held do.
      if (!revision.done && length < before.size && version.total === undefined) {
        if (this.#sink.stored?.origin === 'final file') return true;
        throw endedEarly();
      }
      revision.end();
      return true;
    } finally {
      this.#revision = undefined;
      if (revision.done) this.#found = undefined;
      else this.#version = before.version;
      if (!revision.done) this.#verifier.loseTrack();
    }
  }

  async #takeRange(answer: Answer): Promise<boolean> {
    const { total, held: before } = this;
    const part = this.#sink.scattered;
    if (before === total) return true;
    if (part && total !== undefined && (part.done || this.#worthSplitting(answer, total - before))) {
      if (!(await this.#inChunks(answer, part, total))) return false;
    } else {
      await this.#stream(answer);
    }
    if (this.held > (total ?? Infinity)) throw this.#outdated();
    if (this.held <= before) throw endedEarly();
    if (this.held !== total && !this.#source.resumable) throw errorFor('bad range', answer.response, 0);
    return this.held === total;
  }

  /** Writes what a body adds to the bytes held. Returns the length of the body. */
  async #stream({ body, start, response }: Answer, headBytes = 0): Promise<number> {
    const sink = this.#sink;
    const target = this.#revision ?? sink;
    const { rateLimit, signal } = this.#context;
    const from = this.#revision ? 0 : sink.size;
    const write: BodyConsumer = (chunk) => {
      this.#verifier.update(chunk);
      this.received += chunk.length;
      return target.write(chunk);
    };
    const known = from - headBytes - start;
    const consume = known > 0 ? skipping(known, sink.tail(Math.min(known, OVERLAP_BYTES)), write) : write;
    let length = 0;
    const count: BodyConsumer = (chunk) => {
      if (length === 0 && from === 0) this.#warnOfPage(chunk, response);
      length += chunk.length;
      return consume(chunk);
    };
    this.#announce();
    const { url, mirrors } = this.#source;
    try {
      await body.read(throttled(count, rateLimit, signal));
    } catch (error) {
      const { code } = error as DownloadError;
      if (code === 'BAD_ENCODING') this.#dropDecoded();
      throw code === 'FILE_CHANGED' ? this.#outdated() : error;
    } finally {
      mirrors.record([from, sink.size], url);
      this.reached = Math.max(this.reached, this.held);
    }
    return length;
  }

  /** Returns false if it met another version, which the next answer is to settle. */
  async #inChunks(first: Answer, part: ScatteredBytes, total: number): Promise<boolean> {
    const { ChunkedFetch } = await import('../chunks/chunked-fetch.js');
    const before = this.held;
    const { thorough } = this.#verifier;
    const { joined, rivals } = this.#lessons;
    const byBytes = (joined && rivals.length > 0) || (thorough && this.#clashes > 0);
    const version = byBytes ? { total } : { ...this.#version, total };
    const comparesSeams = !thorough && (joined || !vouches(version, first.said.version));
    const plan = { version, lanes: this.#connections(), comparesSeams };
    const fetch = new ChunkedFetch(this.#source, part, this.#sink.size, plan, this.#context);
    this.#verifier.loseTrack();
    this.#announce();
    try {
      await fetch.run(first);
      return true;
    } catch (error) {
      if ((error as DownloadError).code !== 'FILE_CHANGED') throw error;
      this.#clashes++;
      if (fetch.torn) this.#outdated();
      return false;
    } finally {
      this.#lessons = { ...this.#lessons, joined: joined || byBytes };
      this.received += Math.max(0, this.held - before);
      this.reached = Math.max(this.reached, this.held);
    }
  }

  #outdated(): DownloadError {
    this.#lessons = { ...this.#lessons, outdated: true };
    return fileChanged();
  }

  /** Any byte that a damaged stream gave may be wrong, unless it was there before. */
  #dropDecoded(): void {
    if (!this.#revision) this.#spoilt = 'coding';
    else if (this.#revision.done) this.#sink.stored?.cut(this.#revision.matched, this.#version);
  }

  #warnOfPage(start: Buffer, { url, status, headers }: HttpResponse): void {
    const name = this.#sink.stored?.file ?? (this.#sink.rewindable ? '' : url.pathname);
    if (status >= 300 || !promisesData(name) || !isPage(start, headers.get('content-type'))) return;
    this.#sink.scattered?.spareLeftover();
    const message = `${basename(name)} is a web page, not the file that its name promises; the server may want a login or a confirmation`;
    this.#context.emit({ type: 'notice', message });
  }

  #announce(): void {
    if (!this.flowing) this.#onStart(this.held, this.total);
    this.flowing = true;
  }

  #connections(): number {
    const splittable = this.#sink.scattered && this.#lessons.ranges && !isFtp(this.#source.url);
    return splittable && this.#clashes < MAX_CLASHES ? this.#context.connectionsPerJob : 1;
  }

  #worthSplitting({ response }: Answer, missing: number): boolean {
    const enough = missing > (this.#context.settings.chunkSize ?? MIN_CHUNKED_BYTES - 1);
    return enough && this.#source.resumable && this.#connections() > 1 && !isFtp(response.url);
  }

  /** Where the first gap ends, or its first chunk, if that is before the end of the file. */
  #gapEnd(): number | undefined {
    const { size, scattered } = this.#sink;
    const { chunkSize = Infinity } = this.#connections() > 1 ? this.#context.settings : {};
    const end = Math.min(scattered?.done?.find(([start]) => start > size)?.[0] ?? Infinity, size + chunkSize);
    return end < (this.total ?? Infinity) ? end : undefined;
  }

  #begin(version: Version, stated?: Checksum): void {
    this.#sink.begin(version);
    this.#version = version;
    this.#found = undefined;
    this.#verifier.begin(stated);
    this.#source.mirrors.forget();
    this.flowing = false;
  }

  #date(): Date | undefined {
    const lastModified = this.#modified ?? this.#version.lastModified;
    return this.#context.settings.serverTimestamps === false ? undefined : modifiedAt({ lastModified });
  }

  /** Gives up wrong bytes, if asking again may bring right ones: nothing vouched for them, or another mirror is left. */
  #mend(wrong: Span[]): boolean {
    const { scattered, stored, rewindable } = this.#sink;
    const wereOld = stored?.origin === 'final file';
    const { joined, restarts } = this.#lessons;
    const mayHelp =
      wereOld || (rewindable && (this.#source.mirrors.blame(wrong) || (joined && restarts === 0)));
    if (!mayHelp) return false;
    const total = this.held;
    const right = gaps(merge(wrong), total);
    this.#lessons = { ...this.#lessons, joined: false, restarts: restarts + (joined ? 1 : 0) };
    if (wereOld || !scattered || right.length === 0) {
      this.#begin(NO_VERSION);
    } else {
      this.#version = { ...this.#version, total };
      this.#found = this.#found && { ...this.#found, whole: false };
      scattered.openForChunks(total, right);
    }
    return true;
  }
}
