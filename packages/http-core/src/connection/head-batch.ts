interface Arrived {
  /** May be called more than once. */
  announce(): void;
}

let waiting: Arrived[] = [];

function announceAll(): void {
  const batch = waiting;
  waiting = [];
  for (const arrived of batch) arrived.announce();
}

/**
 * Announces a head once every socket has been read. Small responses then take each step of their way side by side,
 * while its code is in the processor's cache, which makes a list of them a quarter faster.
 */
export function announceWithOthers(arrived: Arrived): void {
  if (waiting.push(arrived) === 1) setImmediate(announceAll);
}
