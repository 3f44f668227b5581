import { afterEach, expect, test, vi } from 'vitest';
import { parseHttpDate } from '../src/message/date.js';

afterEach(() => vi.unstubAllEnvs());

test.each([
  'Sun, 06 Nov 1994 08:49:37 GMT',
  'Sunday, 06-Nov-94 08:49:37 GMT',
  'Sun Nov  6 08:49:37 1994',
  'Sun, 06 Nov 1994 09:49:37 +0100',
  'Sun, 06 Nov 1994 03:49:37 EST',
  '1994-11-06T08:49:37',
  '1994-11-06T08:49:37Z',
])('%s is the same time in any zone', (text) => {
  vi.stubEnv('TZ', 'America/New_York');
  expect(parseHttpDate(text)).toBe(Date.UTC(1994, 10, 6, 8, 49, 37));
});

test.each([undefined, '', 'soon'])('%j is no date', (text) => {
  expect(parseHttpDate(text)).toBeUndefined();
});
