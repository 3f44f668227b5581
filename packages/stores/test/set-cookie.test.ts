import fc from 'fast-check';
import { expect, test } from 'vitest';
import { acceptCookie } from '../src/cookies/set-cookie.js';

const url = new URL('http://www.example.com/a/b');

test('any Set-Cookie is refused, or gives a cookie of this site that is safe to send', () => {
  const attributes = ['; Domain=', '; Path=', '; Max-Age=', '; Expires=', '; Secure', '; SameSite='];
  const unit = fc.constantFrom(
    ...attributes,
    'example.com',
    'com',
    '__Host-',
    '1e999',
    ...'=;./"-9a \t\r\n\0\xa0\xff',
  );
  const property = fc.property(fc.constantFrom('', 'a=b'), fc.string({ unit }), (start, rest) => {
    const cookie = acceptCookie(url, start + rest);
    if (!cookie) return;
    expect(cookie.domain).toMatch(/^(www\.)?example\.com$/);
    expect(cookie.name + cookie.value).not.toMatch(/[\r\n\0;]/);
    expect(cookie.expires).not.toBeNaN();
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test.each([' ', ';', '=', '; Expires=1', '; Path=/', '1 '])('a header full of %j is read', (unit) => {
  expect(acceptCookie(url, `a=b; Expires=${unit.repeat(500_000 / unit.length)}x`)?.value).toBe('b');
});
