import type { ResponseHead } from '@nget/http-core';
import { parseHttpDate } from '@nget/http-core/internal';
import { type CurlError, EXIT } from './errors.js';
import { milliseconds } from './settings.js';
import type { CurlOptions } from './types.js';

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const MAX_BACKOFF_MS = 600_000;

function askedMs(head: ResponseHead | undefined): number {
  const value = head?.headers.get('retry-after') ?? '';
  return /^\d+$/.test(value) ? (milliseconds(Number(value)) ?? 0) : (parseHttpDate(value) ?? 0) - Date.now();
}

/** When curl tries a transfer again. */
export class Retries {
  count = 0;
  readonly #options: CurlOptions;
  readonly #deadline: number;

  constructor(options: CurlOptions) {
    this.#options = options;
    this.#deadline = performance.now() + (milliseconds(options.retryMaxTime) ?? Infinity);
  }

  get left(): number {
    return performance.now() < this.#deadline ? (this.#options.retry ?? 0) - this.count : 0;
  }

  /** Whether this response is to be passed over for that of another attempt. */
  passesOver(head: ResponseHead): boolean {
    const inTime = performance.now() + askedMs(head) < this.#deadline;
    return this.left > 0 && PASSING_STATUSES.includes(head.status) && inTime;
  }

  /** The pause before the next attempt, if there is one. */
  after({ status }: CurlError, head: ResponseHead | undefined, passedOver: boolean): number | undefined {
    const { retryAllErrors, retryConnrefused, retryDelay } = this.#options;
    const mayPass =
      retryAllErrors ||
      status === EXIT.timeout ||
      status === EXIT.hostName ||
      status === EXIT.proxyName ||
      (status === EXIT.connect && retryConnrefused);
    if (!passedOver && !(mayPass && this.left > 0)) return undefined;
    const backoff = milliseconds(retryDelay) ?? Math.min(1000 * 2 ** this.count, MAX_BACKOFF_MS);
    this.count++;
    return Math.max(backoff, passedOver ? Math.min(askedMs(head), 2 ** 31 - 1) : 0);
  }
}
