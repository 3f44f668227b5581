import { setTimeout as sleep } from 'node:timers/promises';

type Falsy = false | 0 | '' | null | undefined;

/** Polls until `condition` gives something truthy, and returns that. */
export async function waitFor<T>(
  condition: () => T | Falsy | Promise<T | Falsy>,
  timeoutMs: number = 30_000,
): Promise<T> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    const value = await condition();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Still false after ${timeoutMs} ms: ${condition}`);
    await sleep(10);
  }
}
