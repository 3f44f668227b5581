import { setTimeout as sleep } from 'node:timers/promises';
import type { RawRequest } from './connection.js';
import { HttpError } from './errors.js';
import type { RawResponse } from './exchange.js';
import type { Pool } from './pool.js';
import type { RequestBody } from './types.js';

const PATIENCE_MS = 1000;

function isFailedWrite(error: unknown): boolean {
  return (
    error instanceof HttpError && (error.cause as NodeJS.ErrnoException | undefined)?.syscall === 'write'
  );
}

/** Sends one byte, which takes the request's head along, and leaves the server time to answer. */
async function* hesitantly(body: RequestBody, waitMs: number): AsyncGenerator<Uint8Array> {
  let started = false;
  for await (const chunk of body.open()) {
    if (!started) {
      yield chunk.subarray(0, 1);
      await sleep(waitMs, undefined, { ref: false });
    }
    yield started ? chunk : chunk.subarray(1);
    started = true;
  }
}

/**
 * A server may answer and hang up without reading the body. Node then closes the socket at the failed
 * write, with the answer unread. That request never arrived whole, so it is safe to send once more.
 */
export async function sendHeedingEarlyAnswer(pool: Pool, request: RawRequest): Promise<RawResponse> {
  const { body, readMs } = request;
  try {
    return await pool.send(request);
  } catch (error) {
    if (!body || !isFailedWrite(error)) throw error;
    const waitMs = readMs ? Math.min(PATIENCE_MS, readMs / 2) : PATIENCE_MS;
    const open = (): AsyncIterable<Uint8Array> => hesitantly(body, waitMs);
    return pool.send({ ...request, body: { type: body.type, length: body.length, open } });
  }
}
