import { expect, test } from 'vitest';
import { isTrusted } from '../src/auth/trust.js';

test.each([
  ['ftps://b.test/f', 'b.test:21', true],
  ['ftps://b.test/f', 'b.test:990', true],
  ['ftps://b.test:2121/f', 'b.test:21', false],
  ['https://b.test/f', 'b.test:443', true],
  ['https://b.test/f', 'b.test:80', false],
])('%s under trust in %s: %s', (url, host, trusted) => {
  expect(isTrusted(new URL(url), new URL('https://a.test/'), [host])).toBe(trusted);
});
