import type { BodyConsumer } from '@nget/http-core';
import { fileChanged } from '../plan/version.js';

/** Passes over the first `count` bytes, which are already held. They must end with `tail`. */
export function skipping(count: number, tail: Buffer, consume: BodyConsumer): BodyConsumer {
  let left = count;
  return (chunk: Buffer): undefined | Promise<void> => {
    if (left === 0) return consume(chunk);
    const skipped = Math.min(left, chunk.length);
    const from = Math.max(0, left - tail.length);
    const expected = tail.subarray(tail.length - (left - from), tail.length - (left - skipped));
    if (from < skipped && !chunk.subarray(from, skipped).equals(expected)) throw fileChanged();
    left -= skipped;
    return skipped < chunk.length ? consume(chunk.subarray(skipped)) : undefined;
  };
}
