import { once } from 'node:events';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { toDownloadError } from '@nget/downloader/internal';
import { HttpError } from '@nget/http-core';
import { type Job, WaitingError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { Fetcher, type WorkerHooks, type WorkerSettings } from './fetcher.js';
import { Notes } from './notes.js';
import { keyOf, QUEUE, type Reply, readAddress, readHop, type Staged, WORKERS_KEY } from './protocol.js';
import { connect, isListening, redisName } from './redis.js';
import { Staging } from './staging.js';

const BEAT_MS = 1000;
/** A worker that is silent for this long loses its jobs to the others. */
const LOCK_MS = 4000;
/** A job that keeps killing its workers must not go on to kill them all. */
const MAX_STALLS = 3;
/** For the replies to a coordinator that died. */
const REPLY_LIFE_MS = 600_000;
const GOODBYE_MS = 2000;

class JobRunner {
  readonly #redis: Redis;
  readonly #settings: WorkerSettings;
  readonly #hooks: WorkerHooks;
  readonly #fetcher: Fetcher;
  /** The run of each job under way. */
  readonly #active = new Map<AbortController, string>();

  constructor(redis: Redis, settings: WorkerSettings, hooks: WorkerHooks) {
    this.#redis = redis;
    this.#settings = settings;
    this.#hooks = hooks;
    this.#fetcher = new Fetcher(settings, hooks);
  }

  async process(job: Job, token: string | undefined): Promise<void> {
    const address = readAddress(job.data);
    if (!address) return this.#hooks.onNotice?.('a job was refused: no coordinator of nget made it');
    const key = keyOf(address.run);
    if (!(await isListening(this.#redis, key))) return;
    const reply = await this.#replyTo(job, address.run);
    if ('error' in reply && this.#hooks.signal?.aborted) {
      await job.moveToWait(token);
      throw new WaitingError();
    }
    const text = JSON.stringify({ id: address.id, ...reply });
    await this.#redis.multi().rpush(key, text).pexpire(key, REPLY_LIFE_MS).exec();
  }

  /** Tells coordinators that a worker is here, and gives up the jobs of those that have gone. */
  async beat(): Promise<void> {
    if (this.#redis.status !== 'ready') return;
    await this.#redis.set(WORKERS_KEY, 1, 'PX', LOCK_MS);
    for (const run of new Set(this.#active.values())) {
      if (await isListening(this.#redis, keyOf(run))) continue;
      for (const [stop, itsRun] of this.#active) if (itsRun === run) stop.abort();
    }
  }

  close(): void {
    for (const stop of this.#active.keys()) stop.abort();
    this.#fetcher.close();
  }

  async #replyTo(job: Job, run: string): Promise<Reply & { notes?: Staged }> {
    const { directory } = this.#settings;
    const stop = new AbortController();
    const staging = new Staging(directory, run);
    const notes = new Notes(staging);
    this.#active.set(stop, run);
    try {
      this.#hooks.signal?.throwIfAborted();
      const hop = readHop(job.data);
      if (!staging.exists()) {
        const message = `the worker on ${hostname()} does not share the output folder: its own is ${directory}`;
        return { error: { code: 'FILE_IO', message }, fatal: true };
      }
      // Whether a request that may have had an effect is sent again is for the coordinator's retry rules.
      const repeatsUnsafe = job.attemptsStarted > 1 && /^(?:POST|PATCH)$/.test(hop.method);
      if (repeatsUnsafe || job.stalledCounter > MAX_STALLS)
        throw new HttpError('CONNECTION_LOST', 'the worker was lost during the request');
      // An exchange that failed belongs in an archive too.
      const reply = await this.#fetcher
        .fetch(hop, staging, notes, stop.signal)
        .catch((error) => this.#failure(error));
      return { ...reply, notes: notes.finish() };
    } catch (error) {
      return this.#failure(error);
    } finally {
      this.#active.delete(stop);
    }
  }

  #failure(error: unknown): Reply {
    const { code, message } = toDownloadError(error);
    if (code === 'BAD_REQUEST') this.#hooks.onNotice?.(message);
    const known = error instanceof HttpError ? error.code : code === 'FILE_IO' ? code : 'CONNECTION_LOST';
    return { error: { code: known, message } };
  }
}

/** Does the jobs of any coordinator until the signal stops it. Rejects if Redis cannot be reached at the start. */
export async function work(settings: WorkerSettings, hooks: WorkerHooks = {}): Promise<void> {
  const { signal = new AbortController().signal, onNotice } = hooks;
  const { concurrency = 8 } = settings;
  const name = redisName(settings.redis);
  const redis = await connect(settings.redis, { maxRetriesPerRequest: null, retryStrategy: () => BEAT_MS });
  const runner = new JobRunner(redis, settings, hooks);
  const worker = new Worker(QUEUE, (job: Job, token?: string) => runner.process(job, token), {
    connection: redis,
    skipVersionCheck: true,
    concurrency,
    lockDuration: LOCK_MS,
    stalledInterval: BEAT_MS,
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    runRetryDelay: BEAT_MS,
    removeOnComplete: { count: 0 },
    removeOnFail: { count: 0 },
  });

  let lastNotice = '';
  const tell = (message: string): void => {
    if (message !== lastNotice && !signal.aborted) onNotice?.(message);
    lastNotice = message;
  };
  const onError = (error: Error): void => {
    if (redis.status === 'ready') tell(`${name}: ${error.message}`);
  };
  const onReady = (): void => {
    tell(`waiting for jobs from ${name}, ${concurrency} at a time, into ${settings.directory}`);
    runner.beat().catch(onError);
  };
  worker.on('error', onError);
  redis.on('ready', onReady).on('reconnecting', () => tell(`lost Redis at ${name}; trying to reconnect`));
  const timer = setInterval(() => runner.beat().catch(onError), BEAT_MS);
  onReady();

  if (!signal.aborted) await once(signal, 'abort');
  clearInterval(timer);
  const closed = worker.close(redis.status !== 'ready').catch(onError);
  runner.close();
  await Promise.race([closed, sleep(GOODBYE_MS, undefined, { ref: false })]);
  worker.disconnect().catch(onError);
  redis.disconnect();
}
