import { basename } from 'node:path';
import type { BodyConsumer, HttpResponse } from '@nget/http-core';
import type { RunContext } from '../context.js';
import { hasCode } from '../errors.js';
import type { Ask } from '../plan/facts.js';
import { isPage, promisesData, SNIFF_BYTES } from '../plan/pages.js';
import { fileChanged, lasting, OVERLAP_BYTES, type Version, vouches } from '../plan/version.js';
import { Enough } from '../sinks/memory-sink.js';
import type { ScatteredBytes, Sink } from '../sinks/sink.js';
import type { Remote } from '../sources/remote.js';
import { type Answer, answerOf, withFirstBytes } from './answer.js';
import { endedEarly, errorFor } from './failures.js';
import type { Holding } from './holding.js';
import { skipping } from './overlap.js';
import { throttled } from './rate-limit.js';
import { Revision } from './revision.js';

/** Below this, another connection costs more than it gains. */
const MIN_CHUNKED_BYTES = 1024 * 1024;
/** After this many chunks of other versions, one connection asks until the right node answers. */
const MAX_CLASHES = 2;

const WHOLE_FILE: Ask = {};

/** Moves bytes as `nextStep` says, until one version of the file is whole. */
export class Transfer {
  readonly holding: Holding;
  /** The bytes fetched in this run. */
  received = 0;
  /** The most bytes that were ever held, or compared in one response. */
  reached = 0;
  flowing = false;
  readonly #remote: Remote;
  readonly #sink: Sink;
  readonly #context: RunContext;
  readonly #onStart: (offset: number, total: number | undefined) => void;
  #revision: Revision | undefined;
  #clashes = 0;

  constructor(
    holding: Holding,
    remote: Remote,
    context: RunContext,
    onStart: (offset: number, total: number | undefined) => void,
  ) {
    this.holding = holding;
    this.#remote = remote;
    this.#sink = holding.sink;
    this.#context = context;
    this.#onStart = onStart;
  }

  /** How far the download is. */
  get position(): number {
    return this.#revision && !this.#revision.done ? this.#revision.matched : this.holding.count;
  }

  /**
   * One attempt. `first` is a response for the start of the file, if one is at hand.
   * Returns false if what is held stays without being the server's file.
   */
  async move(first: HttpResponse | undefined): Promise<boolean> {
    const { holding } = this;
    let answer = first && this.#answer(first, WHOLE_FILE);
    holding.spoilt = undefined;
    try {
      for (;;) {
        if (answer && holding.count > 0 && this.#remote.resumable)
          answer = await withFirstBytes(answer, this.#sink);
        const step = holding.decide(answer);
        if (step.do === 'fail') throw errorFor(step.why, answer?.response, holding.count);
        if (step.do === 'ask') {
          answer?.body.discard();
          answer = await this.#ask(step.ask);
          continue;
        }
        if (step.do === 'leave' || !answer) return step.do === 'finish';
        holding.lastModified = answer.response.headers.get('last-modified');
        if (step.do !== 'replace') await holding.adopt(answer);
        if (
          step.do === 'finish' ||
          (await (step.do === 'append' ? this.#append(answer) : this.#replace(answer)))
        )
          return true;
        answer.body.discard();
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

  async #ask(ask: Ask): Promise<Answer | undefined> {
    const { from, ifRange } = ask;
    const { holding } = this;
    if (from === undefined) return this.#answer(await this.#remote.first(this.#lanes() > 1), ask);
    const end = this.#gapEnd();
    try {
      const response = await this.#remote.range(from, end, ifRange ? holding.version : undefined);
      return this.#answer(response, ask, (end ?? holding.version.total ?? Number.NaN) - from);
    } catch (error) {
      // A source may learn only from the response that it has no ranges for this URL.
      if (!hasCode(error, 'BAD_RANGE')) throw error;
      holding.lessons = { ...holding.lessons, ranges: false };
      return undefined;
    }
  }

  #answer(response: HttpResponse, asked: Ask, length?: number): Answer {
    const remote = this.#remote;
    return answerOf(response, remote.versionOf(response), { asked, length, userRange: remote.userRange });
  }

  async #append(answer: Answer): Promise<boolean> {
    if (answer.said.kind === 'range') return this.#takeRange(answer);
    const length = await this.#stream(answer);
    if (length < this.#sink.size) throw fileChanged();
    if (length < (this.holding.version.total ?? 0)) throw endedEarly();
    return true;
  }

  async #replace(answer: Answer): Promise<boolean> {
    const { said, response } = answer;
    const { holding } = this;
    const sink = this.#sink;
    let version = lasting(said.version, response);
    // With the length known from before, a body that ends by closing cannot pass for whole too soon.
    if (version.total === undefined && vouches(holding.version, version))
      version = { ...version, total: holding.version.total };
    if (said.kind === 'whole' && said.overlap && said.overlap !== 'differs' && sink.stored?.overwrites)
      return this.#revise(answer, new Revision(sink, sink.stored, version), version);
    const head = this.#remote.headToSave(response);
    holding.begin(head ? { ...version, total: undefined } : version, this.#remote.checksumIn(response));
    this.flowing = false;
    if (said.kind === 'range') return this.#takeRange(answer);
    if (said.kind === 'refusal') sink.scattered?.spareLeftover();
    holding.headBytes = head?.length ?? 0;
    if (head) await sink.write(head);
    const { stagedFile } = response;
    if (stagedFile && sink.scattered && !head && answer.body === response)
      this.#takeStaged(stagedFile, sink.scattered, response);
    else if ((await this.#stream(answer)) < (version.total ?? 0)) throw endedEarly();
    return true;
  }

  #takeStaged(staged: string, part: ScatteredBytes, response: HttpResponse): void {
    this.#announce();
    part.adoptWhole(staged);
    this.holding.verifier.loseTrack();
    this.received += this.#sink.size;
    this.#warnOfPage(part.read(0, Math.min(this.#sink.size, SNIFF_BYTES)), response);
  }

  async #revise(answer: Answer, revision: Revision, version: Version): Promise<boolean> {
    const { holding } = this;
    const { version: earlier, count } = holding;
    this.#revision = revision;
    holding.restart(version, this.#remote.checksumIn(answer.response));
    try {
      const length = await this.#stream(answer);
      if (length < (version.total ?? 0)) throw endedEarly();
      // Nothing shows that a body without a length was meant to end before the bytes held do.
      if (revision.done || length >= count || version.total !== undefined) revision.end();
      else if (!holding.untouched) throw endedEarly();
      return true;
    } finally {
      this.#revision = undefined;
      if (revision.done) {
        holding.found = undefined;
      } else {
        holding.version = earlier;
        holding.verifier.loseTrack();
      }
    }
  }

  async #takeRange(answer: Answer): Promise<boolean> {
    const { holding } = this;
    const {
      count: before,
      version: { total },
    } = holding;
    const part = this.#sink.scattered;
    if (before === total) return true;
    if (part && total !== undefined && (part.done || this.#worthSplitting(answer, total - before))) {
      if (!(await this.#inChunks(answer, part, total))) return false;
    } else {
      await this.#stream(answer);
    }
    if (holding.count > (total ?? Infinity)) throw holding.outdate();
    if (holding.count <= before) throw endedEarly();
    if (holding.count !== total && !this.#remote.resumable) throw errorFor('bad range', answer.response, 0);
    return holding.count === total;
  }

  /** Writes what a body adds to the bytes held. Returns the length of the body. */
  async #stream({ body, start, response }: Answer): Promise<number> {
    const { holding } = this;
    const sink = this.#sink;
    const revision = this.#revision;
    const target = revision ?? sink;
    const from = revision ? 0 : sink.size - holding.headBytes;
    const write: BodyConsumer = (chunk) => {
      holding.verifier.update(chunk);
      this.received += chunk.length;
      return target.write(chunk);
    };
    const known = from - start;
    const consume = known > 0 ? skipping(known, sink.tail(Math.min(known, OVERLAP_BYTES)), write) : write;
    let length = 0;
    const count: BodyConsumer = (chunk) => {
      if (length === 0 && from === 0) this.#warnOfPage(chunk, response);
      length += chunk.length;
      return consume(chunk);
    };
    this.#announce();
    const { url, mirrors } = this.#remote;
    try {
      await body.read(throttled(count, this.#context.rateLimit, this.#context.signal));
    } catch (error) {
      // Any byte that a damaged stream gave may be wrong, unless it was there before.
      if (hasCode(error, 'BAD_ENCODING') && !revision) holding.spoilt = 'coding';
      if (hasCode(error, 'BAD_ENCODING') && revision?.done)
        sink.stored?.cut(revision.matched, holding.version);
      throw hasCode(error, 'FILE_CHANGED') ? holding.outdate() : error;
    } finally {
      mirrors.record([from, sink.size], url);
      this.reached = Math.max(this.reached, this.position);
    }
    return length;
  }

  /** Returns false if it met another version, which the next answer is to settle. */
  async #inChunks(first: Answer, part: ScatteredBytes, total: number): Promise<boolean> {
    const { ChunkedFetch } = await import('../chunks/chunked-fetch.js');
    const { holding } = this;
    const {
      count: before,
      verifier,
      lessons: { joined, rivals },
    } = holding;
    const byBytes = (joined && rivals.length > 0) || (verifier.thorough && this.#clashes > 0);
    const version = byBytes ? { total } : { ...holding.version, total };
    const comparesSeams = !verifier.thorough && (joined || !vouches(version, first.said.version));
    const plan = { version, lanes: this.#lanes(), comparesSeams };
    const fetch = new ChunkedFetch(this.#remote, part, this.#sink.size, plan, this.#context);
    holding.lessons = { ...holding.lessons, joined: joined || byBytes };
    verifier.loseTrack();
    this.#announce();
    try {
      await fetch.run(first);
      return true;
    } catch (error) {
      if (!hasCode(error, 'FILE_CHANGED')) throw error;
      this.#clashes++;
      if (fetch.torn) holding.outdate();
      return false;
    } finally {
      this.received += Math.max(0, holding.count - before);
      this.reached = Math.max(this.reached, holding.count);
    }
  }

  #warnOfPage(start: Buffer, { url, status, headers }: HttpResponse): void {
    const name = this.#sink.stored?.file ?? (this.#sink.rewindable ? '' : url.pathname);
    if (status >= 300 || !isPage(start, headers.get('content-type')) || !promisesData(name)) return;
    this.#sink.scattered?.spareLeftover();
    const message = `${basename(name)} is a web page, not the file that its name promises; the server may want a login or a confirmation`;
    this.#context.emit({ type: 'notice', message });
  }

  #announce(): void {
    if (!this.flowing) this.#onStart(this.position, this.holding.version.total);
    this.flowing = true;
  }

  #lanes(): number {
    const splits = this.#sink.scattered && this.holding.lessons.ranges && this.#clashes < MAX_CLASHES;
    return splits ? this.#remote.lanes : 1;
  }

  #worthSplitting({ response }: Answer, missing: number): boolean {
    const enough = missing > (this.#context.settings.chunkSize ?? MIN_CHUNKED_BYTES - 1);
    return enough && this.#lanes() > 1 && this.#context.source.abilities(response.url).lanes;
  }

  /** Where the first gap ends, or its first chunk, if that is before the end of the file. */
  #gapEnd(): number | undefined {
    const { size, scattered } = this.#sink;
    const { chunkSize = Infinity } = this.#lanes() > 1 ? this.#context.settings : {};
    const end = Math.min(scattered?.done?.find(([start]) => start > size)?.[0] ?? Infinity, size + chunkSize);
    return end < (this.holding.version.total ?? Infinity) ? end : undefined;
  }
}
