const listening = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * The functions to call when a signal aborts. Adding to a set costs far less than an event listener,
 * and any number of requests may share a signal without a warning from Node.
 */
export function abortListeners(signal: AbortSignal): Set<() => void> {
  const known = listening.get(signal);
  if (known) return known;
  const listeners = new Set<() => void>();
  listening.set(signal, listeners);
  signal.addEventListener('abort', () => {
    for (const listener of listeners) listener();
  });
  return listeners;
}
