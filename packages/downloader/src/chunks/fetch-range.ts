import type { CookieJar, HttpRequest } from '@nget/http-core';
import { exactUrl } from '@nget/http-core/internal';
import { DownloadError, type DownloadErrorCode, toDownloadError } from '../errors.js';
import {
  agree,
  badRange,
  fileChanged,
  rangeHeaders,
  rangeStart,
  type Version,
  versionOf,
} from '../plan/version.js';
import { StatusError } from '../queue/retry.js';
import { writeAt } from '../sinks/files.js';
import type { Answer } from '../transfer/answer.js';
import { type RateLimit, throttled } from '../transfer/rate-limit.js';
import type { Client } from '../types.js';
import { Cursor } from './cursor.js';

/** How often a connection that receives nothing looks whether its range was taken from it. */
const WATCH_EVERY_MS = 20;

/** Plain data, so that it can go to a worker. */
export interface RangeOrder {
  url: string;
  namedUrl: string;
  bound: HttpRequest['bound'];
  version: Version;
  fd: number;
  file: string;
  cursor: BigInt64Array;
  /** Shared memory for the bytes just before the range, which are fetched too. It may be empty. */
  lead: Uint8Array;
  /** Ask for all from the start of the range on. */
  openEnded: boolean;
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
  given?: Answer,
): Promise<RangeFailure | undefined> {
  const cursor = new Cursor(order.cursor);
  cursor.begin();
  const stop = new AbortController();
  let response = given?.response;
  const giveUp = (): void => {
    (given?.body ?? response)?.discard();
    stop.abort();
  };
  const watch = setInterval(() => cursor.remaining === 0 && giveUp(), WATCH_EVERY_MS);
  try {
    const { position, end } = cursor;
    if (position >= end) return undefined;
    const leadStart = position - order.lead.length;
    response ??= await client.request({
      url: exactUrl(order.url),
      namedUrl: new URL(order.namedUrl),
      bound: order.bound,
      headers: rangeHeaders(leadStart, order.openEnded ? undefined : end),
      cookies,
      signal: stop.signal,
    });
    if (response.status >= 300) throw new StatusError(response);
    if (!given && !agree(order.version, versionOf(response))) throw fileChanged();
    const first =
      response.status === 206
        ? rangeStart(response, given ? (given.said.asked.from ?? 0) : leadStart)
        : undefined;
    if (first === undefined) throw badRange();
    let offset = given?.start ?? first;
    const bodyEnd = first + (response.length ?? Infinity);
    const write = (chunk: Buffer): undefined => {
      const from = cursor.position;
      if (offset < position && offset + chunk.length > leadStart)
        order.lead.set(
          chunk.subarray(Math.max(0, leadStart - offset), position - offset),
          Math.max(0, offset - leadStart),
        );
      const wanted = chunk.subarray(from - offset, Math.max(0, cursor.end - offset));
      writeAt(order.fd, wanted, from);
      cursor.position = from + wanted.length;
      offset += chunk.length;
      // A response that is read to its end leaves a connection for the next range.
      if (cursor.remaining === 0 && offset < bodyEnd) giveUp();
    };
    await (given?.body ?? response).read(throttled(write, order.rateLimit, stop.signal));
    if (cursor.position === position)
      throw new DownloadError('CONNECTION_LOST', 'the server sent an empty range');
    return undefined;
  } catch (error) {
    const { code, message } = toDownloadError(error, order.file);
    return stop.signal.aborted ? undefined : { code, message };
  } finally {
    clearInterval(watch);
    (given?.body ?? response)?.discard();
  }
}
