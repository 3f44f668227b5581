import { setMaxListeners } from 'node:events';
import { HttpClient } from '@nget/http-core';
import { Callbacks } from '@nget/http-core/internal';
import type { RunContext } from './context.js';
import { Download } from './download.js';
import { DownloadError, toDownloadError } from './errors.js';
import { Outputs } from './names/outputs.js';
import { Intake } from './queue/intake.js';
import { Queue } from './queue/queue.js';
import { ByScheme } from './sources/by-scheme.js';
import { withheldNotice } from './sources/withheld.js';
import { createRateLimit } from './transfer/rate-limit.js';
import type { DownloadEvent, DownloaderHooks, DownloaderSettings, Job } from './types.js';

const PROGRESS_EVERY_MS = 100;

type Finish = Extract<DownloadEvent, { type: 'finish' }>;

/** Fetches jobs to their outputs. Results arrive as `finish` events. */
export class Downloader {
  readonly #hooks: DownloaderHooks;
  readonly #context: RunContext;
  readonly #stop = new AbortController();
  /** The jobs of a concatenated file have not succeeded until it has its name. */
  readonly #heldBack: Finish[] = [];
  #nextId = 0;
  #listenerFailure: { error: unknown } | undefined;

  constructor(settings: DownloaderSettings = {}, hooks: DownloaderHooks = {}) {
    setMaxListeners(0, this.#stop.signal);
    this.#hooks = hooks;
    this.#context = {
      settings,
      source: new ByScheme(hooks.client ?? new HttpClient(settings.http), settings),
      cookies: hooks.cookies,
      hsts: hooks.hsts,
      outputs: new Outputs(settings, hooks),
      signal: this.#stop.signal,
      rateLimit: settings.rateLimit ? createRateLimit(settings.rateLimit) : undefined,
      received: 0,
      connectionsPerJob: 1,
      tickers: new Callbacks(),
      onWithheld: (withheld) => this.#onEvent({ type: 'notice', message: withheldNotice(withheld) }),
      emit: (event) => this.#onEvent(event),
    };
  }

  /**
   * Takes jobs as connections fall idle, and resolves when all are over or the signal stops the run.
   * It rejects only with what `jobs` or the event listener throws.
   */
  async run(jobs: Iterable<Job> | AsyncIterable<Job>): Promise<void> {
    const { settings, tickers } = this.#context;
    const { signal } = this.#hooks;
    const stop = (): void => this.#stop.abort();
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    const timer = setInterval(() => tickers.call(), PROGRESS_EVERY_MS);
    let allTaken = false;
    try {
      await new Queue(this.#intake(jobs), settings, this.#stop.signal).run();
      allTaken = !this.#stop.signal.aborted;
    } finally {
      clearInterval(timer);
      signal?.removeEventListener('abort', stop);
      this.#finishConcatenation(allTaken);
    }
    if (this.#listenerFailure) throw this.#listenerFailure.error;
  }

  /** Closes the connections and outputs that are kept open between jobs. */
  async close(): Promise<void> {
    this.#context.source.close();
    this.#context.outputs.close();
  }

  #intake(jobs: Iterable<Job> | AsyncIterable<Job>): Intake {
    const context = this.#context;
    const { concurrency = 1, maxPerHost = concurrency } = context.settings;
    const allConnections = this.#hooks.client ? 1 : Math.min(concurrency, maxPerHost);
    // It inherits, so that the counts of the run stay live.
    const aloneContext: RunContext = Object.create(context, { connectionsPerJob: { value: allConnections } });
    const onOnlyJob = (): void => {
      context.connectionsPerJob = allConnections;
    };
    context.connectionsPerJob = 1;
    const admit = (job: Job): Download | Promise<undefined> => {
      const download = new Download(this.#nextId++, job, job.alone ? aloneContext : context);
      return download.prepare() ?? download;
    };
    return new Intake(jobs, admit, context.signal, concurrency > 1 ? onOnlyJob : undefined);
  }

  #onEvent(event: DownloadEvent): void {
    if (event.type === 'finish') this.#onFinish(event);
    else this.#deliver(event);
  }

  #onFinish(event: Finish): void {
    const { file, error, received } = event.result;
    const { quota = Infinity } = this.#context.settings;
    const before = this.#context.received;
    this.#context.received += received;
    if (file !== undefined && file === this.#context.outputs.concatenated?.file) {
      this.#heldBack.push(event);
      if (!error) return;
    }
    this.#deliver(event);
    if (before <= quota && before + received > quota) {
      this.#deliver({ type: 'notice', message: `the quota of ${quota} bytes is used up` });
    }
    if (error?.code === 'OUTPUT_CLOSED') this.#stop.abort();
  }

  #deliver(event: DownloadEvent): void {
    try {
      this.#hooks.onEvent?.(event);
    } catch (error) {
      this.#listenerFailure ??= { error };
      this.#stop.abort();
    }
  }

  #finishConcatenation(allTaken: boolean): void {
    const whole = this.#context.outputs.concatenated;
    if (!whole) return;
    const events = this.#heldBack.splice(0);
    let failure: DownloadError | undefined;
    try {
      if (this.#stop.signal.aborted) throw new DownloadError('ABORTED', 'interrupted');
      if (!allTaken || events.some(({ result }) => result.error)) {
        throw new DownloadError('OTHER', `${whole.file} was not written, because another part of it failed`);
      }
      whole.commit(undefined);
    } catch (error) {
      whole.abandon(true);
      failure = toDownloadError(error, whole.file);
    }
    const error = failure && { code: failure.code, message: failure.message };
    for (const event of events.filter(({ result }) => !result.error)) {
      this.#deliver(error ? { ...event, result: { ...event.result, outcome: 'failed', error } } : event);
    }
  }
}
