import type { CookieJar, HttpResponse } from '@nget/http-core';
import { DownloadError, type DownloadErrorCode, toDownloadError } from '../errors.js';
import { type RateLimit, throttled } from '../rate-limit.js';
import { StatusError } from '../retry.js';
import { writeAt } from '../sinks/files.js';
import type { Client } from '../types.js';
import { agree, fileChanged, rangeHeaders, rangeStart, type Version, versionOf } from '../version.js';
import { Cursor } from './cursor.js';

/** How often a connection that receives nothing looks whether its range was taken from it. */
const WATCH_EVERY_MS = 20;

/** Plain data, so that it can go to a worker. */
export interface RangeOrder {
  url: string;
  namedUrl: string;
  version: Version;
  fd: number;
  file: string;
  cursor: BigInt64Array;
  rateLimit: RateLimit | undefined;
}

export interface RangeFailure {
  code: DownloadErrorCode;
  message: string;
}

/** Fetches one range into its place in the file, from `given` if its response is at hand. Never rejects. */
export async function fetchRange(
  client: Client,
  cookies: CookieJar | undefined,
  order: RangeOrder,
  given?: HttpResponse,
): Promise<RangeFailure | undefined> {
  const cursor = new Cursor(order.cursor);
  const stop = new AbortController();
  let response = given;
  const giveUp = (): void => {
    response?.discard();
    stop.abort();
  };
  const watch = setInterval(() => cursor.remaining === 0 && giveUp(), WATCH_EVERY_MS);
  try {
    const { position, end } = cursor;
    if (position >= end) return undefined;
    response ??= await client.request({
      url: new URL(order.url),
      namedUrl: new URL(order.namedUrl),
      headers: rangeHeaders(position, end, order.version),
      cookies,
      signal: stop.signal,
    });
    if (response.status >= 300) throw new StatusError(response);
    if (!agree(order.version, versionOf(response))) throw fileChanged();
    let offset = rangeStart(response, position);
    const bodyEnd = offset + (response.length ?? Infinity);
    const write = (chunk: Buffer): undefined => {
      const from = cursor.position;
      const wanted = chunk.subarray(from - offset, Math.max(0, cursor.end - offset));
      writeAt(order.fd, wanted, from);
      cursor.position = from + wanted.length;
      offset += chunk.length;
      // A response that is read to its end leaves a connection for the next range.
      if (cursor.remaining === 0 && offset < bodyEnd) giveUp();
    };
    await response.read(throttled(write, order.rateLimit, stop.signal));
    if (cursor.position === position)
      throw new DownloadError('CONNECTION_LOST', 'the server sent an empty range');
    return undefined;
  } catch (error) {
    const { code, message } = toDownloadError(error, order.file);
    return stop.signal.aborted ? undefined : { code, message };
  } finally {
    clearInterval(watch);
    response?.discard();
  }
}
