// A server that takes one connection at a time leaves a new one unanswered for as long as an idle one is open,
// whichever client or thread holds that. So a new connection that gets no answer has the idle ones closed.

import type { BroadcastChannel as Channel } from 'node:worker_threads';

/** Closes the idle connections to a host and port, or to all. */
type Holder = (peer: string | undefined) => void;

const PATIENCE_MS = 500;
/** One server may have several names and ports, so every so often the idle connections to all others go too. */
const ROUNDS_PER_SWEEP = 4;

/** Those that have connections open. */
export const idleHolders = new Set<Holder>();
let threads: Channel | undefined;

export function closeIdle(peer?: string): void {
  for (const close of idleHolders) close(peer);
}

/** Resolves as `firstAnswer` does, and clears the way to `peer` while that takes long. */
export function clearingWay<T>(peer: string, firstAnswer: Promise<T>): Promise<T> {
  let rounds = 0;
  const timer = setInterval((): void => {
    const target = ++rounds % ROUNDS_PER_SWEEP === 0 ? undefined : peer;
    closeIdle(target);
    threads?.postMessage(target ?? '');
  }, PATIENCE_MS).unref();
  return firstAnswer.finally((): void => clearInterval(timer));
}

/** Joins the other threads that have called this, so that each clears the way for the others. */
export function clearWayAcrossThreads(): void {
  if (threads) return;
  threads = new BroadcastChannel('nget.standstill') as unknown as Channel;
  threads.onmessage = (message: unknown): void => closeIdle((message as { data: string }).data || undefined);
  threads.unref();
}
