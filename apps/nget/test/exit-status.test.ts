import { expect, test } from 'vitest';
import { ExitStatus, type FailureCode } from '../src/exit-status.js';

test.each<[FailureCode[], number]>([
  [[], 0],
  [['BAD_URL'], 1],
  [['CHECKSUM_MISMATCH'], 1],
  [['USAGE'], 2],
  [['OUTPUT_CLOSED'], 3],
  [['TLS_FAILED'], 4],
  [['TLS_UNVERIFIED'], 5],
  [['AUTH_FAILED'], 6],
  [['BAD_RESPONSE'], 7],
  [['TOO_MANY_REDIRECTS'], 8],
  [['BAD_URL', 'HTTP_STATUS'], 8],
  [['HTTP_STATUS', 'TIMEOUT', 'AUTH_FAILED'], 4],
  [['FILE_IO', 'ABORTED'], 130],
])('%j gives %i, in either order', (codes, expected) => {
  for (const order of [codes, codes.toReversed()]) {
    const status = new ExitStatus();
    for (const code of order) status.record(code);
    expect(status.value).toBe(expected);
  }
});
