import { spelled } from '@nget/http-core/internal';
import type { RunContext } from '../context.js';
import { DownloadError } from '../errors.js';
import { byteCount, gaps, merge, type Span } from '../plan/spans.js';
import { fileChanged, type Version } from '../plan/version.js';
import type { RangePool } from '../range-pool.js';
import type { ScatteredBytes } from '../sinks/sink.js';
import type { Remote } from '../sources/remote.js';
import type { Answer } from '../transfer/answer.js';
import { snapshotOf } from './cookie-snapshot.js';
import { fetchRange, type RangeFailure, type RangeOrder } from './fetch-range.js';
import { Lane } from './lane.js';
import { Seams } from './seams.js';

const CHECKPOINT_EVERY_MS = 100;
const MIN_CHUNK_BYTES = 128 * 1024;
const FIRST_STALL_MS = 2000;

export interface ChunkPlan {
  /** What each response must agree with. */
  version: Version & { total: number };
  lanes: number;
  /** No validator or checksum shows that the chunks are of one version. */
  comparesSeams: boolean;
}

interface Route {
  url: URL;
  target: URL;
}

/**
 * Fills the gaps of a part file over several connections: one on the main thread, the rest on workers.
 * It stops short when no connection gets anywhere, and leaves it to the caller to ask again.
 */
export class ChunkedFetch {
  readonly #remote: Remote;
  readonly #part: ScatteredBytes;
  readonly #version: Version;
  readonly #context: RunContext;
  readonly #fd: number;
  readonly #chunkBytes: number;
  readonly #lanes = new Set<Lane>();
  /** The URLs to ask in turn, each with where its redirects are known to lead. */
  readonly #routes: Route[];
  readonly #seams: Seams | undefined;
  /** Simple servers fall silent or fail on a range that has an end. */
  #openEnded = false;
  #turn = 0;
  #maxLanes: number;
  /** What ended lanes wrote. */
  #done: Span[];
  /** What no lane has. */
  #pending: Span[];
  #pool: Promise<RangePool> | undefined;
  #stallMs = FIRST_STALL_MS;
  #fatal: { error: unknown } | undefined;
  #firstFailure: RangeFailure | undefined;
  #onEnd: () => void = () => {};

  constructor(
    remote: Remote,
    part: ScatteredBytes,
    size: number,
    { version, lanes, comparesSeams }: ChunkPlan,
    context: RunContext,
  ) {
    this.#remote = remote;
    this.#routes = remote.chunkUrls.map((url) => ({ url, target: url }));
    this.#part = part;
    this.#version = version;
    this.#maxLanes = lanes;
    this.#context = context;
    this.#seams = comparesSeams ? new Seams(part) : undefined;
    const held = part.done ?? merge([[0, size]]);
    this.#done = this.#seams?.reopen(held) ?? held;
    this.#fd = part.openForChunks(version.total, this.#done);
    this.#pending = gaps(this.#done, version.total);
    const share = Math.max(MIN_CHUNK_BYTES, Math.ceil(byteCount(this.#pending) / lanes));
    this.#chunkBytes = lanes > 1 ? (context.settings.chunkSize ?? share) : Infinity;
  }

  /** Whether two chunks differ where they overlap. */
  get torn(): boolean {
    return this.#seams?.torn === true;
  }

  /** `first` is a response for the first gap. */
  async run(first: Answer): Promise<void> {
    const { signal } = this.#context;
    const before = byteCount(this.#done);
    const abort = (): void => this.#stop(signal.reason);
    signal.throwIfAborted();
    signal.addEventListener('abort', abort);
    const timer = setInterval(() => {
      this.#checkpoint();
      this.#fill();
    }, CHECKPOINT_EVERY_MS);
    (this.#routes[0] as Route).target = first.response.url;
    await new Promise<void>((resolve) => {
      this.#onEnd = resolve;
      this.#fill(first);
    });
    clearInterval(timer);
    signal.removeEventListener('abort', abort);
    this.#checkpoint();
    await (await this.#pool)?.close();
    if (this.#fatal) throw this.#fatal.error;
    const failure = this.#firstFailure;
    if (failure && byteCount(this.#done) === before) throw new DownloadError(failure.code, failure.message);
  }

  #fill(first?: Answer): void {
    for (let given = first; !this.#fatal && this.#lanes.size < this.#maxLanes; given = undefined) {
      const span = this.#takePending() ?? this.#takeOver();
      if (!span) break;
      void this.#runLane(span, given);
    }
    if (this.#lanes.size === 0) this.#onEnd();
  }

  #takePending(): Span | undefined {
    const gap = this.#pending.shift();
    if (!gap) return undefined;
    const cut = Math.min(gap[1], gap[0] + this.#chunkBytes);
    if (cut < gap[1]) this.#pending.unshift([cut, gap[1]]);
    return [gap[0], cut];
  }

  /** Work for an idle connection: all that a stalled one has left, or half of what the slowest has. */
  #takeOver(): Span | undefined {
    const lanes = [...this.#lanes].filter(({ cursor }) => cursor.remaining > 0);
    const stalled = lanes.find((lane) => lane.silentMs() > this.#stallMs);
    if (stalled) {
      // Otherwise a server that is merely slow to answer would never get to.
      this.#stallMs *= 2;
      this.#openEnded ||= stalled.cursor.position === stalled.start;
      return stalled.cede(1);
    }
    if (this.#context.settings.chunkSize !== undefined) return undefined;
    const [slowest] = lanes.map((lane) => ({ lane, ms: lane.shareableMs() })).sort((a, b) => b.ms - a.ms);
    return slowest?.ms ? slowest.lane.cede(0.5) : undefined;
  }

  async #runLane(span: Span, given: Answer | undefined): Promise<void> {
    const { source, cookies, rateLimit } = this.#context;
    const lane = new Lane(span, ![...this.#lanes].some(({ onMainThread }) => onMainThread));
    const route = this.#routes[this.#turn++ % this.#routes.length] as Route;
    const url = route.target;
    const order: RangeOrder = {
      url: spelled(url),
      namedUrl: this.#remote.namedUrl.href,
      bound: this.#remote.bound,
      version: this.#version,
      fd: this.#fd,
      file: this.#part.file,
      cursor: lane.cursor.cells,
      lead: (given ? undefined : this.#seams?.leadOf(lane)) ?? new Uint8Array(),
      openEnded: this.#openEnded,
      rateLimit,
    };
    this.#lanes.add(lane);
    const failure = await (lane.onMainThread
      ? fetchRange(source, cookies, order, given)
      : this.#onWorker(order));
    this.#lanes.delete(lane);
    this.#done = merge([...this.#done, lane.written]);
    this.#pending = merge([...this.#pending, lane.cede(1)]);
    this.#remote.mirrors.record(lane.written, route.url);
    if (failure) this.#afterFailure(failure, lane, route, url);
    this.#fill();
  }

  async #onWorker(order: RangeOrder): Promise<RangeFailure | undefined> {
    const connections = this.#maxLanes - 1;
    const { settings, cookies: jar } = this.#context;
    this.#pool ??= import('../range-pool.js').then(({ RangePool }) => new RangePool(connections));
    const task = { order, http: settings.http, cookies: snapshotOf(jar, this.#remote.hops) };
    const { failure, cookies } = await (await this.#pool).fetch(task);
    for (const { url, setCookies } of cookies) await jar?.store(new URL(url), setCookies);
    return failure;
  }

  #afterFailure(failure: RangeFailure, lane: Lane, route: Route, asked: URL): void {
    const { code, message } = failure;
    this.#firstFailure ??= failure;
    const retrying = this.#context.settings.retry?.tries !== 1;
    const progressed = lane.cursor.position > lane.start;
    const local = code === 'FILE_IO' || code === 'OTHER';
    if (!local && !progressed && (this.#routes.length > 1 || !this.#routes.includes(route))) {
      // The other mirrors share its work.
      if (this.#routes.includes(route)) this.#routes.splice(this.#routes.indexOf(route), 1);
    } else if (local || code === 'FILE_CHANGED' || (progressed && !retrying)) {
      this.#stop(new DownloadError(code, message));
    } else if (progressed) {
      return;
    } else if (asked.href !== route.url.href) {
      // A signed target may have expired; the URL that led to it gives a new one.
      route.target = route.url;
    } else {
      this.#openEnded = true;
      // The server takes no more connections than it has now.
      this.#maxLanes = Math.min(this.#maxLanes - 1, Math.max(1, this.#lanes.size));
    }
  }

  #checkpoint(): void {
    const done = merge([...this.#done, ...[...this.#lanes].map((lane) => lane.written)]);
    for (const lane of this.#lanes) lane.silentMs();
    try {
      if (this.#seams?.tear(done)) throw fileChanged();
      this.#part.record(done);
    } catch (error) {
      this.#stop(error);
    }
  }

  #stop(error: unknown): void {
    this.#fatal ??= { error };
    for (const lane of this.#lanes) lane.cede(1);
  }
}
