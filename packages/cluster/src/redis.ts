import { HttpError } from '@nget/http-core';
import type { Redis, RedisOptions } from 'ioredis';
import { QuietRedis } from './quiet-redis.js';

/** A Redis that is silent for this long is lost. */
export const SILENCE_MS = 10_000;

/** For messages: without the password. */
export function redisName(url: string): string {
  const { protocol, host } = new URL(url);
  return `${protocol}//${host}`;
}

/** Tries once. Later, a lost connection is made again only if `options` has a `retryStrategy`. */
export async function connect(url: string, options: RedisOptions = {}): Promise<Redis> {
  const redis = new QuietRedis(url, {
    ...options,
    lazyConnect: true,
    retryStrategy: null,
    disconnectTimeout: 0,
  });
  let cause: Error | undefined;
  redis.on('error', (error: Error): void => {
    cause ??= error;
  });
  const timer = setTimeout((): void => {
    cause ??= new Error('it does not answer');
    redis.disconnect();
  }, SILENCE_MS);
  try {
    await redis.connect();
    // A database that does not exist is only reported.
    if (cause) throw cause;
  } catch (error) {
    redis.disconnect();
    const { message, code } = (cause ?? error) as NodeJS.ErrnoException;
    const reason = /^(?:NOAUTH|WRONGPASS)/.test(message) ? 'AUTH_FAILED' : 'CONNECTION_FAILED';
    throw new HttpError(reason, `cannot use Redis at ${redisName(url)}: ${message || code}`);
  } finally {
    clearTimeout(timer);
  }
  redis.options.retryStrategy = options.retryStrategy ?? null;
  return redis;
}

/** Whether the coordinator of a run is still connected. */
export async function isListening(redis: Redis, channel: string): Promise<boolean> {
  const [, count] = await redis.pubsub('NUMSUB', channel);
  return Number(count) > 0;
}
