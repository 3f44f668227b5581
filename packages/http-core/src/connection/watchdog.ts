import { startTimeout, timedOut } from './socket-errors.js';

interface Watched {
  onError(error: Error): void;
}

/** The read timeout of a connection. One timer serves all its requests, as making one for each is slow. */
export class Watchdog {
  #timer: NodeJS.Timeout | undefined;
  #limitMs: number | undefined;
  #watched: Watched | undefined;
  #verdict: NodeJS.Immediate | undefined;

  watch(watched: Watched, limitMs: number | undefined): void {
    if (limitMs !== this.#limitMs) this.close();
    this.#limitMs = limitMs;
    this.#watched = watched;
    // The socket keeps the process alive for as long as that is needed.
    this.#timer = this.#timer?.refresh() ?? startTimeout(limitMs, this.#expire)?.unref();
  }

  /** Bytes moved, in either direction. */
  feed(): void {
    this.#acquit();
    if (this.#watched) this.#timer?.refresh();
  }

  rest(): void {
    this.#acquit();
    this.#watched = undefined;
  }

  close(): void {
    this.rest();
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #acquit(): void {
    if (this.#verdict) clearImmediate(this.#verdict);
    this.#verdict = undefined;
  }

  readonly #expire = (ms: number): void => {
    const watched = this.#watched;
    // If this process was blocked or suspended, bytes may be waiting: let the socket be read first.
    if (watched) this.#verdict = setImmediate(() => watched.onError(timedOut('waiting for the server', ms)));
  };
}
