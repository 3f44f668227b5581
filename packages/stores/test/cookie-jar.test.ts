import { expect, test } from 'vitest';
import { MemoryJar } from '../src/cookies/jar.js';

test.each([
  ['http://a.test/', 'a=1', 'http://w.a.test/', undefined],
  ['http://w.a.test/', 'a=1; Domain=.A.test', 'http://x.a.test:81/', 'a=1'],
  ['http://a.test/', 'a=1; Domain=b.test', 'http://b.test/', undefined],
  ['http://ba.test/', 'a=1; Domain=a.test', 'http://a.test/', undefined],
  ['http://a.co.uk/', 'a=1; Domain=co.uk', 'http://b.co.uk/', undefined],
  ['http://127.0.0.1/', 'a=1; Domain=127.0.0.1', 'http://127.0.0.1/', 'a=1'],
  ['http://127.0.0.1/', 'a=1; Domain=0.0.1', 'http://127.0.0.1/', undefined],
  ['http://localhost/', 'a=1; Domain=localhost', 'http://localhost/', 'a=1'],
  ['http://[::1]/', 'a=1', 'http://[::1]/', 'a=1'],
  ['http://h/doc/x', 'a=1', 'http://h/doc', 'a=1'],
  ['http://h/doc/x', 'a=1', 'http://h/docs', undefined],
  ['http://h/', 'a=1; Path=/a b', 'http://h/a b/c', 'a=1'],
  ['http://h/', 'a=1|b=2; Path=/x|c=3|a=4', 'http://h/x', 'b=2; a=4; c=3'],
  ['https://h/', 'a=1; Secure', 'https://h/', 'a=1'],
  ['https://h/', 'a=1; Secure', 'http://h/', undefined],
  ['http://h/', 'a=1; Secure', 'https://h/', undefined],
  ['https://h/', '__Host-a=1; Secure; Path=/x|__Secure-b=1', 'https://h/x', undefined],
  ['http://h/', 'a=1|a=; Max-Age=0', 'http://h/', undefined],
  ['http://h/', 'a=1; Max-Age=60; Expires=Thu, 01 Jan 1970 00:00:00 GMT', 'http://h/', 'a=1'],
  ['http://h/', 'a=\xc3\xa0|b=\xe9', 'http://h/', 'a=\xc3\xa0; b=\xe9'],
])('%s sets %j, and %s gets %j', (from, headers, to, expected) => {
  const jar = new MemoryJar();
  jar.store(new URL(from), headers.split('|'));
  expect(jar.headerFor(new URL(to))).toBe(expected);
});
