import { Callbacks } from './callbacks.js';

const listening = new WeakMap<AbortSignal, Callbacks>();

/**
 * The functions to call when a signal aborts. Adding to a list costs far less than an event listener,
 * and any number of requests may share a signal without a warning from Node.
 */
export function abortListeners(signal: AbortSignal): Callbacks {
  const known = listening.get(signal);
  if (known) return known;
  const listeners = new Callbacks();
  listening.set(signal, listeners);
  signal.addEventListener('abort', () => listeners.call());
  return listeners;
}
