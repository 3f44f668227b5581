import { now } from '@nget/http-core/internal';
import type { DownloaderSettings } from '../types.js';
import type { Pause } from './retry.js';

export interface Task {
  /** Rises in the order given. */
  readonly id: number;
  readonly host: string;
  readonly hostDelayMs: number;
  /** Tasks with the same value run one after another, each to its end. */
  readonly sequence: string | undefined;
  /** It takes every slot. */
  readonly alone?: boolean;
  /** Makes one attempt, and says when to make the next. Never rejects. */
  attempt(): Promise<Pause | undefined>;
  /** The run stops before the next attempt. */
  cancel(): void;
}

interface Waiting {
  task: Task;
  readyAt: number;
}

interface Tasks {
  /** Undefined at the end. */
  next(): Promise<Task | undefined>;
  /** No more are wanted. */
  close(): Promise<void>;
}

/** How many tasks may wait while the queue looks further for one that can run. */
const LOOKAHEAD = 4096;
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Runs tasks in order within the limits on connections and pace. A task that waits holds no slot. */
export class Queue {
  readonly #concurrency: number;
  readonly #maxPerHost: number;
  readonly #limitsHosts: boolean;
  readonly #settings: DownloaderSettings;
  readonly #source: Tasks;
  readonly #signal: AbortSignal;
  /** By id. */
  readonly #waiting: Waiting[] = [];
  readonly #activeByHost = new Map<string, number>();
  readonly #hostReadyAt = new Map<string, number>();
  /** The unfinished tasks of each sequence, first to last. */
  readonly #sequences = new Map<string, Task[]>();
  #readyAt = 0;
  #active = 0;
  #intake: 'idle' | 'pulling' | 'over' = 'idle';
  #failure: { error: unknown } | undefined;
  #timer: NodeJS.Timeout | undefined;
  #onDrained: () => void = () => {};

  constructor(source: Tasks, settings: DownloaderSettings, signal: AbortSignal) {
    this.#source = source;
    this.#settings = settings;
    this.#concurrency = settings.concurrency ?? 1;
    this.#maxPerHost = settings.maxPerHost ?? Infinity;
    this.#limitsHosts = this.#maxPerHost < this.#concurrency;
    this.#signal = signal;
  }

  /** If the source throws, the tasks that it gave still run, and then this rejects. */
  async run(): Promise<void> {
    this.#signal.addEventListener('abort', this.#pump);
    await new Promise<void>((resolve) => {
      this.#onDrained = resolve;
      this.#pump();
    });
    this.#signal.removeEventListener('abort', this.#pump);
    if (this.#failure) throw this.#failure.error;
  }

  readonly #pump = (): void => {
    if (this.#timer) clearTimeout(this.#timer);
    if (this.#signal.aborted) {
      if (this.#intake !== 'over') this.#source.close().catch(() => {});
      this.#intake = 'over';
      for (const { task } of this.#waiting.splice(0)) task.cancel();
    }
    while (this.#active < this.#concurrency && this.#startNext());
    const lookahead = this.#settings.inOrder ? 1 : LOOKAHEAD;
    const hungry = this.#active < this.#concurrency && this.#waiting.length < lookahead;
    if (this.#intake === 'idle' && hungry) void this.#pull();
    if (this.#intake === 'over' && this.#active === 0 && this.#waiting.length === 0) this.#onDrained();
  };

  async #pull(): Promise<void> {
    this.#intake = 'pulling';
    try {
      const task = await this.#source.next();
      this.#intake = !task || this.#signal.aborted ? 'over' : 'idle';
      if (task) this.#admit(task);
    } catch (error) {
      this.#failure = { error };
      this.#intake = 'over';
    }
    this.#pump();
  }

  #admit(task: Task): void {
    this.#waiting.push({ task, readyAt: 0 });
    if (task.sequence === undefined) return;
    const sequence = this.#sequences.get(task.sequence);
    if (sequence) sequence.push(task);
    else this.#sequences.set(task.sequence, [task]);
  }

  /** Starts the first task that may run, or else sets the timer for when one may. */
  #startNext(): boolean {
    if (this.#waiting.length === 0) return false;
    const time = now();
    let soonest = Infinity;
    for (let index = 0; index < this.#waiting.length; index++) {
      const { task, readyAt } = this.#waiting[index] as Waiting;
      if (task.sequence !== undefined && this.#sequences.get(task.sequence)?.[0] !== task) continue;
      if (this.#limitsHosts && (this.#activeByHost.get(task.host) ?? 0) >= this.#maxPerHost) continue;
      const hostReadyAt = this.#hostReadyAt.size > 0 ? this.#hostReadyAt.get(task.host) : 0;
      const at = Math.max(readyAt, this.#readyAt, hostReadyAt ?? 0);
      if (at <= time) {
        if (task.alone && this.#active > 0) return false;
        this.#waiting.splice(index, 1);
        void this.#attempt(task);
        return true;
      }
      soonest = Math.min(soonest, at);
    }
    if (soonest < Infinity) this.#timer = setTimeout(this.#pump, Math.min(soonest - time, MAX_TIMER_MS));
    return false;
  }

  async #attempt(task: Task): Promise<void> {
    this.#count(task, 1);
    this.#holdHost(task.host, Math.max(task.hostDelayMs, this.#concurrency > 1 ? this.#pace() : 0));
    const pause = await task.attempt();
    this.#count(task, -1);
    if (this.#concurrency === 1) this.#readyAt = now() + this.#pace();
    if (pause) {
      if (pause.wholeHost) this.#holdHost(task.host, pause.delayMs);
      const later = this.#waiting.findIndex((entry) => entry.task.id > task.id);
      const entry = { task, readyAt: pause.wholeHost ? 0 : now() + pause.delayMs };
      this.#waiting.splice(later === -1 ? this.#waiting.length : later, 0, entry);
    } else if (task.sequence !== undefined) {
      this.#sequences.get(task.sequence)?.shift();
    }
    this.#pump();
  }

  #count({ host, alone }: Task, change: number): void {
    this.#active += alone ? change * this.#concurrency : change;
    if (!this.#limitsHosts) return;
    const active = (this.#activeByHost.get(host) ?? 0) + change;
    if (active === 0) this.#activeByHost.delete(host);
    else this.#activeByHost.set(host, active);
  }

  #holdHost(host: string, ms: number): void {
    if (ms > 0) this.#hostReadyAt.set(host, Math.max(now() + ms, this.#hostReadyAt.get(host) ?? 0));
  }

  #pace(): number {
    const { waitMs = 0, randomWait } = this.#settings;
    return randomWait ? waitMs * (0.5 + Math.random()) : waitMs;
  }
}
