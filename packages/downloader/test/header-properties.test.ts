import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rangeStart, versionOf } from '../src/plan/version.js';
import { StatusError } from '../src/queue/retry.js';

const RUNS = { seed: 1, numRuns: 2000 };
const head = (status, headers) => ({
  url: new URL('http://site.test/'),
  status,
  statusText: '',
  headers: new Map(Object.entries(headers)),
});
const textOf = (...words) => fc.string({ unit: fc.constantFrom(...words) });

test('any Content-Range is refused, or starts no later than the byte wanted', () => {
  const number = fc.oneof(fc.nat(20).map(String), textOf('9999999999', ...'01*-/ .e'));
  const unit = fc.constantFrom('bytes ', 'bytes=', '', 'items ');
  const property = fc.property(
    unit,
    number,
    number,
    number,
    fc.nat(20),
    (start, first, last, size, wanted) => {
      const response = head(206, { 'content-range': `${start}${first}-${last}/${size}` });
      const { total = Number.MAX_SAFE_INTEGER } = versionOf(response);
      expect(Number.isSafeInteger(total)).toBe(true);
      const at = rangeStart(response, wanted);
      expect(at === undefined || (at >= 0 && at <= wanted && wanted < total)).toBe(true);
    },
  );
  fc.assert(property, RUNS);
});

test('any Retry-After is no wait, or one that is not negative', () => {
  const text = fc.oneof(
    textOf('Mon, ', 'Jan', '2030', 'GMT', 'Infinity', ...'019 .:-e'),
    fc.date().map((date) => date.toUTCString()),
  );
  const property = fc.property(text, text, (value, date) => {
    const { retryAfterMs = 0 } = new StatusError(head(503, { 'retry-after': value, date }));
    expect(retryAfterMs).toBeGreaterThanOrEqual(0);
  });
  fc.assert(property, RUNS);
});

test.each([' ', '1', ':', '(', 'Jan '])('headers full of %j mean nothing', (unit) => {
  const filler = unit.repeat(500_000 / unit.length);
  for (const start of ['bytes', 'bytes 0-1', 'bytes */'])
    expect(versionOf(head(206, { 'content-range': `${start}${filler}x` })).total).toBeUndefined();
  expect(new StatusError(head(503, { 'retry-after': `1${filler}x` })).retryAfterMs ?? 0).toBe(0);
});
