import type { ResponseHead } from '@nget/http-core';
import { parseHttpDate } from '@nget/http-core/internal';
import { DownloadError } from '../errors.js';
import type { RetrySettings } from '../types.js';

const PASSING_STATUSES = [408, 429, 502, 503, 504];
const IDEMPOTENT = ['GET', 'HEAD', 'PUT', 'DELETE', 'OPTIONS', 'TRACE', 'PROPFIND'];
/** The request never left. */
const UNSENT = ['DNS_FAILED', 'CONNECTION_REFUSED', 'CONNECTION_FAILED'];
const MAX_RETRY_AFTER_MS = 3_600_000;
const LINEAR_STEP_MS = 1000;
const FIRST_DELAY_MS = 500;
const DELAY_AFTER_PROGRESS_MS = 50;

export class StatusError extends DownloadError {
  readonly status: number;
  readonly retryAfterMs: number | undefined;

  constructor({ status, statusText, headers }: ResponseHead) {
    const retryAfterMs = parseRetryAfter(headers);
    // An FTP server's reply has a code of its own.
    const answer = /^\d{3}\b/.test(statusText) ? statusText : `${status} ${statusText}`;
    let message = `the server answered ${answer}`.trimEnd();
    if ((retryAfterMs ?? 0) > MAX_RETRY_AFTER_MS)
      message += ', and asks for a wait beyond the limit of one hour';
    super(status === 401 || status === 407 ? 'AUTH_FAILED' : 'HTTP_STATUS', message);
    this.status = status;
    this.retryAfterMs = retryAfterMs;
  }
}

function parseRetryAfter(headers: ResponseHead['headers']): number | undefined {
  const value = headers.get('retry-after') ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value) * 1000;
  // By the server's own clock, which may differ from ours.
  const wait = (parseHttpDate(value) ?? Number.NaN) - (parseHttpDate(headers.get('date')) ?? Date.now());
  return /[a-z]{3}/i.test(value) && !Number.isNaN(wait) ? Math.max(0, wait) : undefined;
}

/** When a job runs again. */
export interface Pause {
  delayMs: number;
  /** The server asked for it, so it holds for every job of the host. */
  wholeHost?: boolean;
}

/** Counts the failures of one job, and decides whether another attempt follows. */
export class Retries {
  readonly #settings: RetrySettings;
  readonly #repeatable: boolean;
  #failures = 0;
  #mostHeld = 0;

  constructor(settings: RetrySettings = {}, method = 'GET') {
    this.#settings = settings;
    this.#repeatable = settings.resendUnsafe === true || IDEMPOTENT.includes(method);
  }

  /** The number of the attempt that comes next. */
  get attempt(): number {
    return this.#failures + 1;
  }

  /** `held` bytes of the file are there. Only more than ever before count as progress. `answered`: any response came. */
  after(error: DownloadError, held: number, answered: boolean): Pause | undefined {
    const { maxDelayMs = 10_000, linear } = this.#settings;
    const progressed = !linear && held > this.#mostHeld;
    this.#mostHeld = Math.max(held, this.#mostHeld);
    if (progressed) this.#failures = 0;
    if (!this.wouldRetry(error, answered)) return undefined;
    this.#failures++;
    const asked = error instanceof StatusError ? error.retryAfterMs : undefined;
    if (asked !== undefined)
      return asked > MAX_RETRY_AFTER_MS ? undefined : { delayMs: asked, wholeHost: true };
    const backoff = progressed ? DELAY_AFTER_PROGRESS_MS : FIRST_DELAY_MS * 2 ** (this.#failures - 1);
    return { delayMs: Math.min(linear ? this.#failures * LINEAR_STEP_MS : backoff, maxDelayMs) };
  }

  wouldRetry(error: DownloadError, answered = true): boolean {
    const harmless = this.#repeatable || (UNSENT.includes(error.code) && !answered);
    return this.#failures + 1 < (this.#settings.tries ?? 5) && harmless && this.#mayPass(error);
  }

  #mayPass(error: DownloadError): boolean {
    const { statuses = PASSING_STATUSES, codes } = this.#settings;
    if (error instanceof StatusError) return statuses.includes(error.status);
    if (codes?.includes(error.code)) return true;
    // A server that was sending a moment ago is probably restarting.
    if (error.code === 'CONNECTION_REFUSED' || error.code === 'CONNECTION_FAILED') return this.#mostHeld > 0;
    return error.code === 'CONNECTION_LOST' || error.code === 'TIMEOUT' || error.code === 'FILE_CHANGED';
  }
}
