import type { DownloadErrorCode } from '@nget/downloader';

export type FailureCode = DownloadErrorCode | 'USAGE' | 'BAD_URL';

const OTHER = 1;
const INTERRUPTED = 130;

const STATUSES: Record<FailureCode, number> = {
  OTHER,
  BAD_URL: OTHER,
  UNSUPPORTED_SCHEME: OTHER,
  CHECKSUM_MISMATCH: OTHER,
  FILE_CHANGED: OTHER,
  USAGE: 2,
  BAD_REQUEST: 2,
  FILE_IO: 3,
  OUTPUT_CLOSED: 3,
  DNS_FAILED: 4,
  CONNECTION_REFUSED: 4,
  CONNECTION_FAILED: 4,
  CONNECTION_LOST: 4,
  TIMEOUT: 4,
  PROXY_FAILED: 4,
  TLS_FAILED: 4,
  TLS_UNVERIFIED: 5,
  AUTH_FAILED: 6,
  BAD_RESPONSE: 7,
  BAD_ENCODING: 7,
  BAD_REDIRECT: 7,
  BAD_RANGE: 7,
  HTTP_STATUS: 8,
  TOO_MANY_REDIRECTS: 8,
  ABORTED: INTERRUPTED,
};

const BY_PRIORITY = [INTERRUPTED, 2, 3, 4, 5, 6, 7, 8, OTHER];

/** Folds the failures of a run into one exit status. */
export class ExitStatus {
  readonly #seen = new Set<number>();

  record(code: FailureCode): void {
    this.#seen.add(STATUSES[code]);
  }

  get value(): number {
    return BY_PRIORITY.find((status) => this.#seen.has(status)) ?? 0;
  }
}
