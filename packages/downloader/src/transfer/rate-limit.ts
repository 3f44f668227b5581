import type { BodyConsumer } from '@nget/http-core';

/** Plain data, shared by all threads. */
export interface RateLimit {
  bytesPerSecond: number;
  /** The time, in nanoseconds, by which the bytes so far are paid for. */
  paidUntil: BigInt64Array;
}

/** Idle time that may be spent later; it makes up for timers that fire late. */
const CREDIT_NS = 50_000_000n;
const SLICES_PER_SECOND = 20;

export function createRateLimit(bytesPerSecond: number): RateLimit {
  return { bytesPerSecond, paidUntil: new BigInt64Array(new SharedArrayBuffer(8)) };
}

/** Books `bytes`, and returns the milliseconds to wait before they are due. */
function book({ bytesPerSecond, paidUntil }: RateLimit, bytes: number): number {
  const now = process.hrtime.bigint();
  const cost = BigInt(Math.round((bytes / bytesPerSecond) * 1e9));
  for (;;) {
    const before = Atomics.load(paidUntil, 0);
    const after = (before > now - CREDIT_NS ? before : now - CREDIT_NS) + cost;
    if (Atomics.compareExchange(paidUntil, 0, before, after) === before) return Number(after - now) / 1e6;
  }
}

/** Feeds `consume` in small slices, since one read can hold many seconds' worth of bytes. */
export function throttled(
  consume: BodyConsumer,
  limit: RateLimit | undefined,
  signal: AbortSignal,
): BodyConsumer {
  if (!limit) return consume;
  const { setTimeout: sleep } = process.getBuiltinModule('node:timers/promises');
  const sliceBytes = Math.ceil(limit.bytesPerSecond / SLICES_PER_SECOND);
  return async (chunk: Buffer): Promise<void> => {
    const copy = Buffer.from(chunk);
    for (let start = 0; start < copy.length; start += sliceBytes) {
      signal.throwIfAborted();
      const slice = copy.subarray(start, start + sliceBytes);
      const waitMs = book(limit, slice.length);
      if (waitMs >= 1) await sleep(waitMs, undefined, { signal });
      await consume(slice);
    }
  };
}
