import { toDownloadError } from '@nget/downloader/internal';
import { HttpError } from '@nget/http-core';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { CookieLog } from './cookie-log.js';
import {
  type Fields,
  fieldsOf,
  type Hop,
  keyOf,
  QUEUE,
  readError,
  readStaged,
  VERSION,
  WORKERS_KEY,
} from './protocol.js';
import { connect, isListening, redisName, SILENCE_MS } from './redis.js';
import { newRunId, Staging } from './staging.js';

const WATCH_MS = 1000;
/** A job that has left Redis this many checks ago, without a reply, will have none. */
const CHECKS_UNTIL_LOST = 5;
const CHECKS_UNTIL_LONELY = 2;
const REPLIES_AT_ONCE = 64;

interface Waiter {
  resolve(reply: Fields): void;
  reject(error: unknown): void;
  missed: number;
}

/** Sends hops to the workers, and matches their replies. */
export class Dispatcher {
  readonly staging: Staging;
  readonly cookies: CookieLog;
  readonly #url: string;
  readonly #onNotice: (message: string) => void;
  readonly #run = newRunId();
  readonly #failed = new AbortController();
  readonly #waiters = new Map<number, Waiter>();
  readonly #connections: Redis[] = [];
  #queue: Queue | undefined;
  #timer: NodeJS.Timeout | undefined;
  #nextId = 0;
  #lonelyChecks = 0;
  #closed = false;

  constructor(url: string, directory: string, onNotice: (message: string) => void) {
    this.#url = url;
    this.#onNotice = onNotice;
    this.staging = new Staging(directory, this.#run);
    this.cookies = new CookieLog(this.staging);
  }

  get failed(): AbortSignal {
    return this.#failed.signal;
  }

  async open(): Promise<void> {
    const redis = await this.#connect();
    await (await this.#connect()).subscribe(keyOf(this.#run));
    const replies = await this.#connect();
    try {
      this.staging.create();
    } catch (error) {
      throw new HttpError('FILE_IO', toDownloadError(error).message);
    }
    if (!this.staging.exists())
      throw new HttpError('FILE_IO', '.nget/staging in the output folder must not be a symbolic link');
    await this.staging.sweep((run) => isListening(redis, keyOf(run)));
    this.#queue = new Queue(QUEUE, {
      connection: redis,
      // It would print its advice. A Redis that is too old refuses the commands instead.
      skipVersionCheck: true,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 100 } },
    });
    const onError = (error: Error): void => this.#lose(error.message);
    this.#queue.on('error', onError);
    this.#listen(replies).catch(onError);
    this.#timer = setInterval(() => this.#watch(redis).catch(onError), WATCH_MS);
  }

  send(hop: Hop, signal: AbortSignal | undefined): Promise<Fields> {
    const id = this.#nextId++;
    const onAbort = (): void => this.#waiters.get(id)?.reject(signal?.reason);
    return new Promise<Fields>((resolve, reject) => {
      this.failed.throwIfAborted();
      signal?.throwIfAborted();
      signal?.addEventListener('abort', onAbort);
      this.#waiters.set(id, { resolve, reject, missed: 0 });
      this.#queue
        ?.add('hop', { version: VERSION, run: this.#run, id, ...hop }, { jobId: this.#jobId(id) })
        .catch((error: Error) => this.#lose(error.message));
    }).finally(() => {
      this.#waiters.delete(id);
      signal?.removeEventListener('abort', onAbort);
    });
  }

  /** Workers drop the jobs that are left, since nobody listens any more. */
  close(): void {
    this.#closed = true;
    clearInterval(this.#timer);
    for (const connection of this.#connections) connection.disconnect();
    this.staging.destroy();
  }

  #jobId(id: number): string {
    return `${this.#run}-${id}`;
  }

  async #connect(): Promise<Redis> {
    const redis = await connect(this.#url);
    redis.on('end', () => this.#lose('the connection was closed'));
    this.#connections.push(redis);
    return redis;
  }

  async #listen(redis: Redis): Promise<never> {
    const key = keyOf(this.#run);
    for (;;) {
      const [first, rest] = await Promise.all([redis.blpop(key, 0), redis.lpop(key, REPLIES_AT_ONCE)]);
      for (const text of [first?.[1] ?? '', ...(rest ?? [])]) this.#onReply(text);
    }
  }

  #onReply(text: string): void {
    let reply: Fields;
    try {
      reply = fieldsOf(JSON.parse(text));
    } catch {
      return;
    }
    const waiter = this.#waiters.get(reply.id as number);
    this.#waiters.delete(reply.id as number);
    const fatal = waiter && reply.fatal === true && readError(reply);
    if (fatal) this.#fail(fatal);
    waiter?.resolve(reply);
    const body = readStaged(reply.body);
    if (body && waiter) this.staging.hold(body.name);
    else if (body) this.staging.removeSpare(body.name);
  }

  async #watch(redis: Redis): Promise<void> {
    const waiters = [...this.#waiters];
    const keys = [WORKERS_KEY, ...waiters.map(([id]) => this.#queue?.toKey(this.#jobId(id)) as string)];
    const silence = setTimeout(() => this.#lose('it does not answer'), SILENCE_MS).unref();
    const [hasWorkers, ...there] = await Promise.all(keys.map((key) => redis.exists(key)));
    clearTimeout(silence);
    for (const [index, [, waiter]] of waiters.entries()) {
      if (!there[index] && ++waiter.missed >= CHECKS_UNTIL_LOST)
        waiter.reject(new HttpError('CONNECTION_LOST', 'the job vanished from Redis'));
    }
    if (hasWorkers) this.#lonelyChecks = 0;
    else if (++this.#lonelyChecks === CHECKS_UNTIL_LONELY) {
      const where = redisName(this.#url);
      this.#onNotice(`no worker is connected to ${where}; waiting for one (nget worker --cluster URL)`);
    }
  }

  #lose(reason: string): void {
    this.#fail(new HttpError('CONNECTION_LOST', `lost Redis at ${redisName(this.#url)}: ${reason}`));
  }

  #fail(error: HttpError): void {
    if (this.#closed) return;
    this.#failed.abort(error);
    for (const waiter of this.#waiters.values()) waiter.reject(error);
  }
}
