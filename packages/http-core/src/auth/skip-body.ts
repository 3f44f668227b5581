import type { BodyConsumer } from '../types.js';

const MAX_BYTES = 1024 * 1024;

/** Reads the page that comes with a challenge, so that its connection can carry the answer. A long or slow one is given up. */
export async function skipBody(
  read: (consume: BodyConsumer) => Promise<void>,
  giveUp: () => void,
  limitMs?: number,
): Promise<void> {
  const timer = limitMs === undefined ? undefined : setTimeout(giveUp, limitMs);
  let left = MAX_BYTES;
  try {
    await read((chunk: Buffer): undefined => {
      left -= chunk.length;
      if (left < 0) giveUp();
    });
  } catch {
    // The connection is lost, which the next request finds out.
  } finally {
    clearTimeout(timer);
  }
}

/** How long to wait for that page when a new connection would do as well. */
export const SKIP_MS = 1000;
